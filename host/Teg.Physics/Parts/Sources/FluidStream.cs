namespace Teg.Physics.Parts.Sources;

[Description("A stream with a fixed inlet temperature. Give its flow by mass or by volume.")]
internal sealed record FluidStream : FlowingSource
{
    [Description("Mass flow through one layer of one stage."), Range(1e-7, 1e4)]
    public double? FlowKgS { get; init; }

    [Description("Volume flow through one layer of one stage, at the inlet."), Range(1e-4, 1e7)]
    public double? FlowLPerMin { get; init; }

    internal override double MassFlowKgS => FlowKgS ?? FlowLPerMin.GetValueOrDefault() * LPerMin * AtInlet.DensityKgPerM3;

    internal override string? FindConflict() => FlowKgS.HasValue == FlowLPerMin.HasValue ? "flow_kg_s or flow_l_per_min must be given, but not both" : null;
}
