using System.Text.Json.Serialization;
using Teg.Physics.Parts.Exchangers;
using Teg.Physics.Parts.Modules;
using Teg.Physics.Parts.Sources;

namespace Teg.Physics.Parts;

[Description("A thermoelectric generator: modules in a layout between a hot and a cold side.")]
internal sealed record DesignFile : Part
{
    [JsonPropertyName("$schema"), Description("For editors; ignored.")]
    public string? Schema { get; init; }

    [Description("Version of this file format."), Range(1, 1)]
    public int FormatVersion { get; init; } = 1;

    [Description("The design's name, which its unit file takes."), MaxLength(64)]
    public string Name { get; init; } = "design";

    [Description("The family that it belongs to. This is a label: any parts may be combined.")]
    public Family? Family { get; init; }

    [Description("Free text."), MaxLength(2000)]
    public string Description { get; init; } = "";

    [Description("One thermoelectric module.")]
    public required Module Module { get; init; }

    [Description("How many modules there are, and how they are joined.")]
    public Layout Layout { get; init; } = new();

    [Description("The hot side.")]
    public required Side Hot { get; init; }

    [Description("The cold side.")]
    public required Side Cold { get; init; }

    [Description("A fixed load; by default the design is evaluated at its best load."), Range(0, 1e12)]
    public double? LoadOhm { get; init; }

    [Description("The conditions over which the unit file is fitted and checked.")]
    public OperatingRange OperatingRange { get; init; } = new();

    [Description("Calibration of the counter-flow envelope; by default it is calibrated on the model's own result.")]
    public Envelope? Envelope { get; init; }

    [Description("Limits and choices that go into the unit file.")]
    public UnitChoices Unit { get; init; } = new();

    internal bool IsCounterFlow => Layout.ColdRouting == ColdRouting.CounterFlow && Hot.Source is FlowingSource && Cold.Source is FlowingSource;

    internal double HotAreaM2 => Layout.Modules * Module.HotAreaM2;

    internal double ColdAreaM2 => Layout.Modules * Module.ColdAreaM2;

    internal override string? FindConflict() => this switch
    {
        _ when Hot.Source.InletC < Cold.Source.InletC + 0.1 =>
            $"hot.source.inlet_c ({Hot.Source.InletC:G6}) must be at least 0.1 K above cold.source.inlet_c ({Cold.Source.InletC:G6})",
        { Cold.Source: FixedHeat or EngineExhaust } => "cold.source.type must be reservoir or stream",
        { Hot.Exchanger: WickSink } => "hot.exchanger.type cannot be wick, which is a heat sink",
        { Layout.Stages: > 1, Hot.Source: not FlowingSource } => "layout.stages above 1 needs a hot stream to pass on",
        { Layout: { Stages: > 1, CascadeFeed: CascadeFeed.MergedOutlets } }
            when (Hot.Source as FlowingSource)?.Fluid != (Cold.Source as FlowingSource)?.Fluid =>
            "layout.cascade_feed merged_outlets needs streams of the same fluid on both sides",
        { LoadOhm: not null, Layout.Wiring: Wiring.PerRow } => "load_ohm cannot be set with layout.wiring per_row, where each row has its own load",
        { Envelope: not null, IsCounterFlow: false } => "envelope needs two streams and layout.cold_routing counter_flow",
        _ => CrowdedJets("hot", Hot, HotAreaM2) ?? CrowdedJets("cold", Cold, ColdAreaM2),
    };

    private static string? CrowdedJets(string name, Side side, double areaM2) =>
        side.Exchanger is Jets jets && jets.OpenShare(areaM2) > (jets is JetArray ? JetArray.MaxOpenShare : 1)
            ? $"{name}.exchanger.diameter_mm and count are too large: the nozzles cover {jets.OpenShare(areaM2):P0} of the modules' area"
            : null;
}
