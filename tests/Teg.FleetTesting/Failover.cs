using Teg.Telemetry;

namespace Teg.FleetTesting;

/// <summary>Two <c>teg serve</c> processes on one Mosquitto and one PostgreSQL, of which one is killed under load.</summary>
public sealed record Failover(long Acknowledged, long Lost, long Duplicated, double EnergyErrorWh, double RecoveryS)
{
    private const double UnitPowerW = 57.1 * 1.39;

    public static async Task<Failover> Run(int unitCount, int samplesPerUnit)
    {
        using var folder = new TempFolder();
        using var broker = await MosquittoServer.Start();
        await using var postgres = await PostgresServer.Start();
        var url = postgres.NewDatabase();
        var hosts = await Task.WhenAll(Enumerable.Range(0, 2).Select(_ => TegProcess.Serve("--data", folder.Path, "--broker", broker.Url, "--db", url)));
        var units = Enumerable.Range(0, unitCount).Select(index => new LoadUnit($"unit-{index}")).ToList();
        try
        {
            await Task.WhenAll(units.Select(unit => unit.Connect(broker.Port)));
            await Task.WhenAll(units.Select(unit => unit.Send(samplesPerUnit / 2)));
            var sending = Task.WhenAll(units.Select(unit => unit.Send(samplesPerUnit - samplesPerUnit / 2)));
            hosts[0].Process.Kill();
            var clock = System.Diagnostics.Stopwatch.StartNew();
            await sending;
            using var store = TelemetryStore.Open(new StoreLocation(folder.Path, url));
            return await Count(store, units) with { RecoveryS = clock.Elapsed.TotalSeconds };
        }
        finally
        {
            units.ForEach(unit => unit.Dispose());
            Array.ForEach(hosts, host => host.Dispose());
        }
    }

    private static async Task<Failover> Count(TelemetryStore store, List<LoadUnit> units)
    {
        var acknowledged = units.Sum(unit => unit.Acknowledged);
        var expectedWh = (acknowledged - units.Count) * UnitPowerW / 3600;
        double EnergyErrorWh() => store.History.FleetEnergy(LoadUnit.Start, LoadUnit.Start.AddYears(1)).Values.Sum(energy => energy.GrossWh) - expectedWh;
        List<(string Unit, long Seq)> Stored() => [.. units.SelectMany(unit => store.Samples.Read(unit.Id).Select(sample => (unit.Id, sample.Seq)))];

        // A missing sample's neighbours bridge its energy, so the count is needed too.
        await Wait.Until(() => EnergyErrorWh() > -1e-6 && Stored().Count >= acknowledged, "every sample").ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var stored = Stored();
        var distinct = stored.Distinct().Count();
        return new Failover(acknowledged, acknowledged - distinct, stored.Count - distinct, EnergyErrorWh(), 0);
    }
}
