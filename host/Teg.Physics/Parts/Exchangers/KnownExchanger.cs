namespace Teg.Physics.Parts.Exchangers;

[Description("An exchanger known by measurement or CFD. Give one of conductance_w_per_k, coefficient_w_per_m2_k and inlet_k_per_w.")]
internal sealed record KnownExchanger : Exchanger
{
    [Description("Conductance from the local fluid to the wall."), Range(1e-5, 1e8)]
    public double? ConductanceWPerK { get; init; }

    [Description("The same per area of the modules."), Range(0.01, 1e7)]
    public double? CoefficientWPerM2K { get; init; }

    [Description("Resistance from the inlet to the wall, so with the stream's own change of temperature."), Range(1e-8, 1e5)]
    public double? InletKPerW { get; init; }

    [Description("Flow at which the values hold; leave out if they do not change with flow."), Range(1e-7, 1e4)]
    public double? RefFlowKgS { get; init; }

    [Description("Conductance goes as flow to this power."), Range(0, 1)]
    public double FlowExponent { get; init; }

    [Description("Pressure drop at ref_flow_kg_s; it goes as the square of flow."), Range(0, 1e7)]
    public double RefDropPa { get; init; }

    [Description("The lowest flow for which the values were established."), Range(0, 1e4)]
    public double MinFlowKgS { get; init; }

    [Description("The highest such flow."), Range(1e-7, 1e4)]
    public double? MaxFlowKgS { get; init; }

    internal override bool NeedsStream => RefFlowKgS.HasValue;

    internal override Transfer HeatTransfer(in Duty duty) => new(InletKPerW is { } resistance
        ? Transfer.FilmFor(resistance / FlowGain(duty), duty.CapacityWPerK)
        : FlowGain(duty) * (ConductanceWPerK ?? CoefficientWPerM2K.GetValueOrDefault() * duty.AreaM2));

    internal override double PressureDropPa(in Duty duty) => RefDropPa * Square(duty.FlowKgS / RefFlowKgS ?? 1);

    internal override void Describe(in Duty duty, Findings findings)
    {
        if (NeedsStream)
        {
            findings.CheckRange("known exchanger's flow law", "the flow in kg/s", duty.FlowKgS, MinFlowKgS, MaxFlowKgS ?? double.MaxValue);
        }

        if (InletKPerW / FlowGain(duty) * duty.CapacityWPerK < 1)
        {
            findings.Warn("known exchanger", "inlet_k_per_w would take more heat than the stream carries, so the stream's limit is used");
        }
    }

    internal override string? FindConflict() => this switch
    {
        _ when new[] { ConductanceWPerK, CoefficientWPerM2K, InletKPerW }.Count(value => value.HasValue) != 1 =>
            "conductance_w_per_k, coefficient_w_per_m2_k or inlet_k_per_w must be given, but only one",
        { RefFlowKgS: null } when FlowExponent > 0 || RefDropPa > 0 => "ref_flow_kg_s is needed with flow_exponent or ref_drop_pa",
        _ => null,
    };

    private double FlowGain(in Duty duty) => Pow(duty.FlowKgS / RefFlowKgS ?? 1, FlowExponent);
}
