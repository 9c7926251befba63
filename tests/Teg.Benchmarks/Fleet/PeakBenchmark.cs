using Teg.FleetTesting;
using Teg.Telemetry;
using Teg.Testing;

namespace Teg.Benchmarks;

/// <summary>The most samples a second that the host stores, beside what Mosquitto only passes on.</summary>
internal sealed class PeakBenchmark : IBenchmark
{
    public const int Units = 100;

    public static int Seconds => FleetSize.Of("PEAK_S", 15);

    public string Name => "peak";

    public async Task Run(Scoreboard scoreboard)
    {
        var relayed = await Relay();
        relayed.Print("Mosquitto relays to one QoS 1 subscriber");
        using var data = new TempFolder();
        using var store = TelemetryStore.Open(new StoreLocation(data.Path));
        using var fleet = new LoadFleet(Units, store);
        var stored = await Ingest(fleet, data.Path, store);
        stored.Print("teg stores, roll-ups included");
        scoreboard.AtLeast("durable ingest over bare relay", stored.PerS / relayed.PerS, 0.5, "x");
        scoreboard.AtMost("acknowledged samples missing after kill -9", fleet.CountMissing(store), 0, "");
    }

    /// <summary>The clock runs until the journal is folded too, so the rate is one that can be kept up.</summary>
    public static async Task<LoadFleet.Throughput> Ingest(LoadFleet fleet, string dataDir, TelemetryStore store)
    {
        using var teg = await TegProcess.Serve("--data", dataDir);
        await fleet.Connect(teg.MqttPort);
        Task Folded() => Task.Run(() => store.Journal.Fold());

        // Lets the just-in-time compiler finish.
        await fleet.Flood(teg.Process, Seconds / 2.0, Folded);
        return await fleet.Flood(teg.Process, Seconds, Folded);
    }

    private static async Task<LoadFleet.Throughput> Relay()
    {
        using var broker = await MosquittoServer.Start("allow_anonymous true\nmax_queued_messages 0\nmax_inflight_messages 1000");
        using var subscriber = await WireClient.Connect(broker.Port, "subscriber", null, bufferBytes: 256 * 1024);
        subscriber.Queue(0x82, [0, 1, .. WireClient.Text("teg/+/telemetry"), 1]);
        await subscriber.Flush();
        await subscriber.Receive((_, _) => { });
        long heard = 0;
        _ = Task.Run(async () =>
        {
            while (true)
            {
                await subscriber.Receive((_, body) =>
                {
                    subscriber.Queue(WireClient.PubAck, body.Slice(2 + body[1], 2));
                    Interlocked.Increment(ref heard);
                });
                await subscriber.Flush();
            }
        });
        using var fleet = new LoadFleet(Units, null);
        await fleet.Connect(broker.Port);
        Task AllHeard() => Wait.Until(() => Interlocked.Read(ref heard) >= fleet.Acknowledged, "the relay");
        await fleet.Flood(broker.Process, 1, AllHeard);
        return await fleet.Flood(broker.Process, Seconds, AllHeard);
    }
}
