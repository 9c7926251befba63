namespace Teg.Simulation.Scenarios;

/// <summary>One expectation, judged.</summary>
/// <param name="Value">The deciding value; null if there was none to judge.</param>
/// <param name="AtS">When it occurred, where that is one instant.</param>
public sealed record CheckResult(string Expectation, bool Pass, double? Value, double? AtS)
{
    public override string ToString() =>
        $"{Expectation}: {(Value is { } value ? $"got {value:G5}" : "no value")}{(AtS is { } atS ? $" at {atS:F1} s" : "")}";
}
