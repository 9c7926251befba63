using System.Diagnostics;
using Teg.FleetTesting;
using Teg.Telemetry;
using Teg.Testing;

namespace Teg.Benchmarks;

/// <summary>How long a chart of every channel takes, for ranges from a minute to a year.</summary>
internal sealed class HistoryBenchmark : IBenchmark
{
    private const int DayS = 86_400;
    private const int YearS = 365 * DayS;

    // The longest range of each bucket width, which is its slowest.
    private static readonly int[] RangesS = [60, 1000, 15_000, 30_000, 60_000, 180_000, 300_000, 600_000, 900_000, 1_800_000, 31 * DayS];

    public string Name => "history";

    public Task Run(Scoreboard scoreboard)
    {
        // Charts of over a day read only roll-ups, and one sample a minute makes as many of those as sixty do.
        var denseS = Math.Min(YearS, FleetSize.Of("HISTORY_DAYS", 31) * DayS);
        using var data = new TempFolder();
        using var store = TelemetryStore.Open(new StoreLocation(data.Path));
        store.Samples.Append("a", OvenTraffic.Samples(0, denseS).Concat(OvenTraffic.Samples(denseS, YearS, stepS: 60)));

        var scanMs = MedianMs(() => store.Samples.Read("a", LoadUnit.Start, LoadUnit.Start.AddDays(31)).Average(sample => sample.NetW), runs: 1);
        Scoreboard.Baseline("a month by reading its samples", scanMs, "ms");
        var slowest = RangesS.Select(rangeS => (RangeS: rangeS, Ms: ChartMs(store, "a", rangeS))).MaxBy(range => range.Ms);
        scoreboard.AtMost($"slowest range within a month ({slowest.RangeS / 3600.0:G3} h)", slowest.Ms, 200, "ms");
        var (monthMs, yearMs) = (ChartMs(store, "a", 31 * DayS), ChartMs(store, "a", YearS));
        scoreboard.AtMost("the whole month", monthMs, 200, "ms");
        scoreboard.AtMost("the whole year", yearMs, 400, "ms");
        scoreboard.AtMost("year over month", yearMs / monthMs, 2, "x");
        var first = DateOnly.FromDateTime(LoadUnit.Start);
        scoreboard.AtMost("daily energy of the year", MedianMs(() => store.History.DailyEnergy("a", first, first.AddYears(1), TimeZoneInfo.Utc)), 400, "ms");
        return Task.CompletedTask;
    }

    public static double ChartMs(TelemetryStore store, string unitId, int rangeS) =>
        MedianMs(() => store.History.Series(unitId, HistoryStore.Channels, LoadUnit.Start, LoadUnit.Start.AddSeconds(rangeS)));

    private static double MedianMs(Func<object> query, int runs = 9) => Enumerable.Range(0, runs).Select(_ =>
    {
        var clock = Stopwatch.StartNew();
        GC.KeepAlive(query());
        return clock.Elapsed.TotalMilliseconds;
    }).Order().ElementAt(runs / 2);
}
