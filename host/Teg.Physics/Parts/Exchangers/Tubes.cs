namespace Teg.Physics.Parts.Exchangers;

/// <summary>Round passages that share the flow equally.</summary>
internal abstract record Tubes : Exchanger
{
    [Description("Number of passages side by side."), Range(1, 1e6)]
    public required int Count { get; init; }

    [Description("Bore of a passage."), Range(0.1, 2000)]
    public required double DiameterMm { get; init; }

    [Description("Length of a passage, over all rows."), Range(1, 1e6)]
    public required double LengthMm { get; init; }

    /// <summary>Loss beyond wall friction, in dynamic pressures.</summary>
    protected virtual double ExtraLoss => 0;

    internal override double PressureDropPa(in Duty duty) =>
        (Correlations.FrictionFactor(Reynolds(duty)) * LengthMm / DiameterMm + ExtraLoss)
        * duty.Mean.DynamicPa(Correlations.TubeSpeedMPerS(duty.Mean, duty.FlowKgS / Count, DiameterMm * Mm));

    protected double Reynolds(in Duty duty) => Correlations.TubeReynolds(duty.Mean, duty.FlowKgS / Count, DiameterMm * Mm);
}
