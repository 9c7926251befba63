using System.ComponentModel;

namespace Teg.Simulation.Scenarios;

public sealed record ProfileSpec
{
    [Description("The shape of the heat.")]
    public ProfileKind Kind { get; init; }

    [Description("The hot inlet, or its mean; by default the design's, or else 200.")]
    public double? HotInC { get; init; }

    [Description("The cold inlet; by default the design's, or else 20.")]
    public double? ColdInC { get; init; }

    [Description("swing, steps: how far the hot inlet moves either way, as a share of the difference between the inlets.")]
    public double SwingShare { get; init; } = 0.2;

    [Description("swing: its period. steps: how long each level is held.")]
    public double PeriodS { get; init; } = 300;

    [Description("points: joined by straight lines.")]
    public IReadOnlyList<ProfilePoint> Points { get; init; } = [];

    [Description("file: a recorded trace, relative to the scenario.")]
    public string? File { get; init; }
}
