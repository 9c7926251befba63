namespace Teg.Physics.Parts;

internal sealed record OperatingRange : Part
{
    [Description("The lowest difference between the inlets, as a share of the design's."), Range(0.05, 1)]
    public double MinDifference { get; init; } = 0.7;

    [Description("The highest such share."), Range(1, 3)]
    public double MaxDifference { get; init; } = 1.1;

    [Description("How far the cold inlet moves either way, taking the hot inlet with it."), Range(0, 100)]
    public double ColdSwingK { get; init; } = 5;

    [Description("The lowest flow of each stream, as a share of the design's; a pump's range widens to hold its best flow."), Range(0.05, 1)]
    public double MinFlow { get; init; } = 0.7;

    [Description("The highest such share."), Range(1, 10)]
    public double MaxFlow { get; init; } = 1.3;
}
