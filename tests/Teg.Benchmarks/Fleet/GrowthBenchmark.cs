using Teg.Telemetry;
using Teg.Testing;

namespace Teg.Benchmarks;

/// <summary>The same ingest and the same charts, on a store and on one ten times its size.</summary>
internal sealed class GrowthBenchmark : IBenchmark
{
    private const int ChartedS = 3 * 86_400;

    public string Name => "growth";

    public async Task Run(Scoreboard scoreboard)
    {
        var perUnit = FleetSize.Of("GROWTH_SAMPLES", 5000);
        using TempFolder smallData = new(), largeData = new();
        using TelemetryStore small = Filled(smallData, perUnit, ChartedS), large = Filled(largeData, 10 * perUnit, 10 * ChartedS);
        foreach (var rangeS in new[] { 3600, ChartedS })
        {
            // By turns, so that warming up and the machine's moods fall on both alike.
            var turns = Enumerable.Range(0, 7)
                .Select(_ => (Small: HistoryBenchmark.ChartMs(small, "charted", rangeS), Large: HistoryBenchmark.ChartMs(large, "charted", rangeS))).ToList();
            var smallMs = turns.Min(turn => turn.Small);
            Scoreboard.Baseline($"chart of {rangeS / 3600} h, {PeakBenchmark.Units * perUnit + ChartedS} samples stored", smallMs, "ms");
            scoreboard.AtMost("  time with ten times as many", turns.Min(turn => turn.Large) / smallMs, 1.5, "x");
        }

        var smallRate = await Ingest(small, smallData, perUnit);
        var largeRate = await Ingest(large, largeData, 10 * perUnit);
        smallRate.Print("peak ingest");
        largeRate.Print("peak ingest with ten times as many stored");
        scoreboard.AtMost("time a sample with ten times as many", smallRate.PerS / largeRate.PerS, 1.5, "x");
    }

    private static TelemetryStore Filled(TempFolder data, int perUnit, int chartedS)
    {
        var store = TelemetryStore.Open(new StoreLocation(data.Path));
        store.Samples.Append("charted", OvenTraffic.Samples(0, chartedS));
        for (var unit = 0; unit < PeakBenchmark.Units; unit++)
        {
            store.Samples.Append($"unit-{unit}", OvenTraffic.Samples(0, perUnit));
        }

        return store;
    }

    private static async Task<LoadFleet.Throughput> Ingest(TelemetryStore store, TempFolder data, int perUnit)
    {
        using var fleet = new LoadFleet(PeakBenchmark.Units, store);
        fleet.Units.ForEach(unit => unit.Acknowledged = perUnit);
        return await PeakBenchmark.Ingest(fleet, data.Path, store);
    }
}
