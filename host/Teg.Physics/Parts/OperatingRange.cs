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

    /// <summary>So much of this range, about the design point.</summary>
    internal OperatingRange Narrowed(double share) => new()
    {
        MinDifference = Round(double.Lerp(1, MinDifference, share), 3),
        MaxDifference = Round(double.Lerp(1, MaxDifference, share), 3),
        ColdSwingK = Round(share * ColdSwingK, 2),
        MinFlow = Round(double.Lerp(1, MinFlow, share), 3),
        MaxFlow = Round(double.Lerp(1, MaxFlow, share), 3),
    };
}
