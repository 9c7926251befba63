using Teg.Physics.Files;

namespace Teg.Physics.Studies;

/// <summary>A bound on one of a design's figures, such as the current that a converter stands.</summary>
public sealed record FigureLimit(string Figure, double Value, bool IsUpper)
{
    public static FigureLimit Parse(string argument, bool isUpper)
    {
        var (figure, value) = Change.Split(argument, "FIGURE=NUMBER");
        return new FigureLimit(figure, Change.Number(value, argument), isUpper);
    }

    public override string ToString() => $"{Figure} at {(IsUpper ? "most" : "least")} {Value:G6}";

    /// <summary>How far a value is past the limit, relative to it; not above 0 where the limit is kept.</summary>
    internal double Excess(double? value) => (IsUpper ? value - Value : Value - value) / (Value == 0 ? 1 : Abs(Value)) ?? 1;
}
