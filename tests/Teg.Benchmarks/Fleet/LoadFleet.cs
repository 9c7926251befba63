using System.Diagnostics;
using Teg.FleetTesting;
using Teg.Telemetry;

namespace Teg.Benchmarks;

/// <summary>The load generator: units on connections of their own that send <see cref="OvenTraffic"/>.</summary>
internal sealed class LoadFleet : IDisposable
{
    /// <param name="store">Where to enrol them; null for a broker without logins.</param>
    public LoadFleet(int count, TelemetryStore store) => Units =
        [.. Enumerable.Range(0, count).Select(i => new LoadUnit($"unit-{i}", store?.Accounts.Enroll($"unit-{i}", AccountRole.Unit).Secret, OvenTraffic.Endings))];

    public List<LoadUnit> Units { get; }

    public long Acknowledged => Units.Sum(unit => unit.Acknowledged);

    public Task Connect(int port) => Task.WhenAll(Units.Select(unit => unit.Connect(port)));

    /// <summary>Sends as fast as acknowledgements allow, 20 in flight a unit.</summary>
    /// <param name="delivered">Waits for whatever must have happened before the clock stops.</param>
    public async Task<Throughput> Flood(ChildProcess server, double seconds, Func<Task> delivered)
    {
        using var enough = new CancellationTokenSource(TimeSpan.FromSeconds(seconds));
        var (before, cpuBeforeS, clock) = (Acknowledged, server.CpuS, Stopwatch.StartNew());
        await Task.WhenAll(Units.Select(unit => Task.Run(() => unit.Send(int.MaxValue, window: 20, enough.Token))));
        await delivered();
        var count = Acknowledged - before;
        return new Throughput(count / clock.Elapsed.TotalSeconds, 1e6 * (server.CpuS - cpuBeforeS) / count);
    }

    /// <summary>Each unit sends once a second, in its own phase.</summary>
    /// <returns>Milliseconds from when each message was due to its acknowledgement, sorted.</returns>
    public async Task<double[]> Tick(int seconds)
    {
        var clock = Stopwatch.StartNew();
        var latencies = await Task.WhenAll(Units.Select(async (unit, index) =>
        {
            var own = new double[seconds];
            for (var second = 0; second < seconds; second++)
            {
                var dueMs = 1000.0 * second + 1000.0 * index / Units.Count;
                await Task.Delay(TimeSpan.FromMilliseconds(Math.Max(0, Math.Ceiling(dueMs - clock.Elapsed.TotalMilliseconds))));
                await unit.Send(1);
                own[second] = clock.Elapsed.TotalMilliseconds - dueMs;
            }

            return own;
        }));
        return [.. latencies.SelectMany(own => own).Order()];
    }

    public long CountMissing(TelemetryStore store) => Acknowledged - Units.Sum(unit => store.Samples.Read(unit.Id).LongCount());

    public void Dispose() => Units.ForEach(unit => unit.Dispose());

    /// <param name="CpuUs">The server's processor time for one message.</param>
    internal sealed record Throughput(double PerS, double CpuUs)
    {
        public void Print(string what)
        {
            Scoreboard.Baseline(what, PerS, "msg/s");
            Scoreboard.Baseline("  its processor time a message", CpuUs, "us");
        }
    }
}
