using System.Text.Json;
using Teg.Common;
using Teg.Physics.Files;

namespace Teg.Physics.Studies;

/// <summary>The values that one key takes in a sweep.</summary>
internal sealed record SweepAxis(string Key, IReadOnlyList<Change> Steps, bool Logarithmic = false)
{
    private const string Form = "KEY=FROM:TO[:COUNT[:log]] or KEY=A,B,C";
    private const int DefaultCount = 21;

    public bool IsNumeric => Steps.All(step => step.Value.ValueKind == JsonValueKind.Number);

    public static SweepAxis Parse(string argument, Design design)
    {
        var (key, values) = Change.Split(argument, Form);
        if (!values.Contains(':'))
        {
            return new SweepAxis(key, [.. values.Split(',', StringSplitOptions.TrimEntries).Select(value => Change.Of(key, value))]);
        }

        var parts = values.Split(':', StringSplitOptions.TrimEntries);
        var logarithmic = parts is [_, _, _, "log"];
        if (parts.Length > 3 && !logarithmic)
        {
            throw new InputException($"'{argument}' is not of the form {Form}");
        }

        var (from, to) = (Change.Number(parts[0], argument), Change.Number(parts[1], argument));
        var count = parts.Length > 2 ? Change.Number(parts[2], argument) : DefaultCount;
        if (count is < 2 or > Sweep.MaxPoints || !double.IsInteger(count))
        {
            throw new InputException($"the count in '{argument}' must be a whole number from 2 to {Sweep.MaxPoints}");
        }

        if (from == to || (logarithmic && Min(from, to) <= 0))
        {
            throw new InputException($"the ends of '{argument}' must differ, and be above 0 for a log scale");
        }

        var whole = design.NumericKey(key).Type == typeof(int);
        var numbers = Enumerable.Range(0, (int)count)
            .Select(index => index / (count - 1))
            .Select(along => logarithmic ? from * Pow(to / from, along) : double.Lerp(from, to, along))
            .Select(number => whole ? Round(number) : Significant(number, 9));
        return new SweepAxis(key, [.. numbers.Distinct().Select(number => Change.Of(key, number))], logarithmic);
    }

    /// <summary>Where a step lies on a plot: at its value, or for text at its index.</summary>
    public double[] Positions() => IsNumeric ? [.. Steps.Select(step => step.Value.GetDouble())] : [.. Steps.Select((_, index) => index)];
}
