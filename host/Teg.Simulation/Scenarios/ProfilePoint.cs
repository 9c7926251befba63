using System.ComponentModel;

namespace Teg.Simulation.Scenarios;

public sealed record ProfilePoint
{
    [Description("Seconds from the start; rising from point to point.")]
    public required double AtS { get; init; }

    [Description("The hot inlet.")]
    public required double HotInC { get; init; }

    [Description("The cold inlet; by default the profile's.")]
    public double? ColdInC { get; init; }

    [Description("The hot side's flow; by default the generator's nominal one.")]
    public double? HotFlowKgS { get; init; }
}
