namespace Teg.Testing.Device;

/// <summary>Judges the counted ticks against the device's budget and shows where the work went.</summary>
internal static class TickReport
{
    private const int MeanBudget = 2500;
    private const int WorstBudget = 6000;
    private const int HotSpots = 12;

    /// <returns>True if every rule held.</returns>
    public static bool Print(TextWriter output, string[] methods, IEnumerable<TickTally> tallies, IEnumerable<string> violations)
    {
        var broken = violations.ToList();
        foreach (var tick in tallies.GroupBy(tally => methods[tally.Method]))
        {
            var ticks = tick.Sum(tally => tally.Ticks);
            var mean = tick.Sum(tally => tally.TotalInstructions) / (double)ticks;
            var worstMinute = Math.Max(mean, tick.Max(tally => tally.WorstMinuteMean));
            var worst = tick.Max(tally => tally.MostInstructions);
            output.WriteLine($"{tick.Key}: {ticks} ticks; IL instructions a tick: mean {mean:F0}, worst minute {worstMinute:F0}, worst tick {worst}");
            foreach (var (method, instructions) in ByMethod(methods, tick, tally => tally.InstructionsByMethod).Take(HotSpots))
            {
                output.WriteLine($"  {instructions / (double)ticks,7:F1}  {method}");
            }

            broken.AddRange(ByMethod(methods, tick, tally => tally.AllocationsByMethod).Select(site => $"{site.Count} allocations in a tick, in {site.Method}"));
            if (worstMinute > MeanBudget || worst > WorstBudget)
            {
                broken.Add($"{tick.Key} is over its budget of {MeanBudget} instructions on average and {WorstBudget} at worst");
            }
        }

        broken.ForEach(rule => output.WriteLine("DEVICE RULE BROKEN: " + rule));
        return broken.Count == 0;
    }

    private static IEnumerable<(string Method, long Count)> ByMethod(string[] methods, IEnumerable<TickTally> tallies, Func<TickTally, long[]> counts) =>
        methods.Select((method, id) => (Method: method, Count: tallies.Sum(tally => counts(tally)[id])))
            .Where(entry => entry.Count > 0)
            .OrderByDescending(entry => entry.Count);
}
