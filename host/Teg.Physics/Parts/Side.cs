using Teg.Physics.Parts.Exchangers;
using Teg.Physics.Parts.Sources;

namespace Teg.Physics.Parts;

internal sealed record Side : Part
{
    [Description("Where the heat comes from or goes to.")]
    public required Source Source { get; init; }

    [Description("The heat exchanger of one layer of one stage, over all its rows.")]
    public required Exchanger Exchanger { get; init; }

    [Description("Thermal contact resistance between exchanger and modules."), Range(0, 1)]
    public double ContactM2KPerW { get; init; }

    [Description("Conductance along the exchanger from one row to the next."), Range(0, 1e6)]
    public double AxialWPerK { get; init; }

    [Description("Heat capacity of one layer's metal on this side; by default that of 8 mm of aluminium over the modules."), Range(1e-6, 1e9)]
    public double? MassJPerK { get; init; }

    [Description("Heat capacity of the fluid inside one layer's exchanger."), Range(0, 1e9)]
    public double FluidMassJPerK { get; init; }

    [Description("The pump or fan. Leave out where the flow is fixed and costs nothing.")]
    public Pump? Pump { get; init; }

    /// <summary>Full speed as a multiple of the design's flow.</summary>
    internal double MaxFlowRatio => Pump?.MaxFlowKgS / (Source as FlowingSource)?.MassFlowKgS ?? 2;

    internal override string? FindConflict() => this switch
    {
        { Exchanger.NeedsStream: true, Source: not FlowingSource } => "exchanger needs a flow, so source.type must be stream or engine",
        { Pump: not null, Source: not FluidStream } => "pump needs source.type to be stream",
        { Exchanger: WickSink, Source: not Reservoir } => "source.type must be reservoir, the air, for a wick",
        _ => null,
    };
}
