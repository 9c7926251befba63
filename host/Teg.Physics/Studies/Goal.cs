namespace Teg.Physics.Studies;

/// <summary>The figure to make highest, or lowest, and the limits to keep meanwhile.</summary>
public sealed record Goal(string Figure, bool Minimise, params IReadOnlyList<FigureLimit> Limits)
{
    internal double Sign => Minimise ? -1 : 1;
}
