namespace Teg.Benchmarks;

/// <summary>Prints figures as they are measured and remembers whether every target held.</summary>
internal sealed class Scoreboard
{
    public bool AllMet { get; private set; } = true;

    public static void Baseline(string what, double value, string unit) => Print(what, value, unit, "baseline");

    public void AtMost(string what, double value, double limit, string unit) =>
        Judge(what, value, unit, value <= limit, $"at most {limit:0.###}");

    public void AtLeast(string what, double value, double limit, string unit) =>
        Judge(what, value, unit, value >= limit, $"at least {limit:0.###}");

    private void Judge(string what, double value, string unit, bool met, string target)
    {
        AllMet &= met;
        Print(what, value, unit, $"{target}: {(met ? "met" : "MISSED")}");
    }

    private static void Print(string what, double value, string unit, string note) =>
        Console.WriteLine($"  {what,-60} {value,12:0.###} {unit,-10} {note}");
}
