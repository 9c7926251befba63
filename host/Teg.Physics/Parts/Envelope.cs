namespace Teg.Physics.Parts;

[Description("Calibrates the ideal counter-flow envelope. Give effective_zt, or a measured power and heat.")]
internal sealed record Envelope : Part
{
    [Description("Effective zT at the mean of the inlets."), Range(1e-4, 20)]
    public double? EffectiveZt { get; init; }

    [Description("Measured electrical power."), Range(1e-9, 1e8)]
    public double? MeasuredPowerW { get; init; }

    [Description("Heat that the hot stream gave up in the same measurement."), Range(1e-9, 1e9)]
    public double? MeasuredHeatW { get; init; }

    internal override string? FindConflict() => MeasuredPowerW.HasValue != MeasuredHeatW.HasValue || EffectiveZt.HasValue == MeasuredPowerW.HasValue
        ? "effective_zt must be given, or else both measured_power_w and measured_heat_w"
        : null;
}
