using System.Diagnostics;
using Teg.FleetTesting;
using Teg.Telemetry;
using Teg.Testing;

namespace Teg.Benchmarks;

/// <summary>The costs from which a large fleet on Mosquitto and PostgreSQL is sized. They have no targets.</summary>
internal sealed class PostgresBenchmark : IBenchmark
{
    private const int Units = 200;
    private const int SamplesPerFold = 30;

    public string Name => "postgres";

    public async Task Run(Scoreboard scoreboard)
    {
        using var data = new TempFolder();
        await using var postgres = await PostgresServer.Start();
        var url = postgres.NewDatabase();
        using var store = TelemetryStore.Open(new StoreLocation(data.Path, url));
        Scoreboard.Baseline($"folding {SamplesPerFold} samples of one unit", Enumerable.Range(0, 10).Average(round => FoldMs(store, round)), "ms");

        using var broker = await MosquittoServer.Start();
        using var teg = await TegProcess.Serve("--data", data.Path, "--db", url, "--broker", broker.Url);
        using var fleet = new LoadFleet(Units, null);
        await fleet.Connect(broker.Port);
        Task Stored() => Wait.Until(() =>
        {
            var unit = fleet.Units[^1];
            return store.Units.Find(unit.Id)?.LastSample?.Seq == unit.Acknowledged - 1 && fleet.CountMissing(store) == 0;
        }, "the backlog", timeoutS: 600);
        await fleet.Flood(teg.Process, 1, Stored);
        (await fleet.Flood(teg.Process, FleetSize.Of("POSTGRES_S", 4), Stored)).Print("stored by one process, all on this machine");
    }

    private static double FoldMs(TelemetryStore store, int round)
    {
        var samples = OvenTraffic.Samples(round * SamplesPerFold, (round + 1) * SamplesPerFold).ToList();
        var units = Enumerable.Range(0, Units).Select(index => (store.Units.KeyOrCreate($"folded-{index}"), samples.AsEnumerable())).ToList();
        store.Database.Write(session => Journal.Append(session, units, UnixMs.Now));
        var clock = Stopwatch.StartNew();
        store.Journal.Fold();
        return clock.Elapsed.TotalMilliseconds / Units;
    }
}
