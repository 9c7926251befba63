using Teg.Common;
using Teg.Physics.Files;

namespace Teg.Physics.Studies;

/// <summary>A key that the optimiser may move, between bounds.</summary>
internal sealed record Variable(string Key, double Low, double High, bool Whole)
{
    private const string Form = "KEY=MIN:MAX";

    public static Variable Parse(string argument, Design design)
    {
        var (key, bounds) = Change.Split(argument, Form);
        if (bounds.Split(':') is not [var lowText, var highText])
        {
            throw new InputException($"'{argument}' is not of the form {Form}");
        }

        var (low, high, info) = (Change.Number(lowText, argument), Change.Number(highText, argument), design.NumericKey(key));
        var whole = info.Type == typeof(int);
        (low, high) = whole ? (Ceiling(low), Floor(high)) : (low, high);
        return low < high && low >= info.Min && high <= info.Max
            ? new Variable(key, low, high, whole)
            : throw new InputException($"the bounds of {key} must rise, and lie within {info.Min:G6} to {info.Max:G6}");
    }

    /// <summary>The value at a position from 0 to 1: by ratio where both bounds are positive, and to six digits so that it can be typed again.</summary>
    public double At(double along)
    {
        var value = Low > 0 ? Low * Pow(High / Low, along) : double.Lerp(Low, High, along);
        return Clamp(Whole ? Round(value) : Significant(value, 6), Low, High);
    }

    public bool IsAtBound(double value) => value <= At(1e-4) || value >= At(1 - 1e-4);
}
