using System.Text;
using Teg.Common;
using Teg.FleetTesting;
using Teg.Model.Messages;
using Teg.Simulation.Heat;
using Teg.Simulation.Plants;
using Teg.Simulation.Running;
using Teg.Telemetry;

namespace Teg.Benchmarks;

/// <summary>Full telemetry, once a second, from the firmware on the simulated oven with noisy sensors and swinging heat.</summary>
internal static class OvenTraffic
{
    private const int Seconds = 1024;

    // More than the store holds at once, so that a sample is stored before it is reused.
    private const int PoolSize = 8 * Seconds;

    /// <summary>Each message from the comma after its sequence number on.</summary>
    public static IReadOnlyList<byte[]> Endings { get; } = Simulate();

    private static readonly Sample[] Pool =
        [.. Enumerable.Range(0, PoolSize).Select(i => Sample.Parse("""{"boot":1,"seq":0""" + Encoding.UTF8.GetString(Endings[i % Seconds])))];

    /// <summary>The samples that a <see cref="LoadUnit"/> would send, with a few milliseconds of jitter in their times.</summary>
    public static IEnumerable<Sample> Samples(long firstS, long endS, int stepS = 1)
    {
        var jitter = new Random(1);
        for (long second = firstS, i = 0; second < endS; second += stepS, i++)
        {
            var sample = Pool[i % PoolSize];
            (sample.Seq, sample.Time) = (second, LoadUnit.Start.AddSeconds(second).AddMilliseconds(jitter.Next(100)));
            yield return sample;
        }
    }

    private static byte[][] Simulate()
    {
        var oven = UnitFile.Preset("oven");
        var options = new PlantOptions { HoldCharge = true, Sensors = new SensorOptions().With(Readings.FlowKgS).With(Readings.BatteryC) };
        var firmware = new FirmwareController(oven);
        var loop = new ClosedLoop(new Plant(oven, HeatProfile.Swing(240, 25, 600, 8), options).StartAtOptimum(), firmware);
        loop.Run(60);
        var sample = new TelemetrySample { SettingsVersion = 1 };
        return [.. Enumerable.Range(0, Seconds).Select(_ =>
        {
            loop.Run(1);
            sample.Readings.CopyFrom(loop.Readings);
            sample.Outputs.CopyFrom(loop.Outputs);
            sample.Estimates.CopyFrom(firmware.Core.Estimates);
            return Encoding.UTF8.GetBytes(sample.ToJson()["""{"boot":0,"seq":0""".Length..]);
        })];
    }
}
