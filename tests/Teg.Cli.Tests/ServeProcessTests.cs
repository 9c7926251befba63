using System.Net.Sockets;
using Teg.FleetTesting;

namespace Teg.Cli.Tests;

public class ServeProcessTests
{
    [Fact]
    public async Task Every_acknowledged_sample_survives_a_kill_and_SIGTERM_stops_cleanly()
    {
        using var data = new TempFolder();
        using var first = await TegProcess.Serve("--data", data.Path);
        var password = (await TegRun.Of("enroll", "oven-1", "--data", data.Path, "--json")).Json().GetProperty("mqtt_password").GetString();
        using var unit = await new LoadUnit("oven-1", password).Connect(first.MqttPort);
        var sending = unit.Send(int.MaxValue, window: 200);
        await Wait.Until(() => unit.Acknowledged > 6000, "a burst");
        Assert.Equal(0, (await TegRun.Of("backup", data.File("backup.db"), "--data", data.Path)).Status);
        first.Process.Kill();
        Assert.True(await Record.ExceptionAsync(() => sending) is IOException or SocketException);
        Assert.Equal(Seqs(unit.Acknowledged), (await ExportedSeqs(data)).Take((int)unit.Acknowledged));

        using var second = await TegProcess.Serve("--data", data.Path);
        await (await unit.Connect(second.MqttPort)).Send(1000);
        var restored = (await TegRun.Of("restore", data.File("backup.db"), "--data", data.Path, "--json")).Json();
        Assert.Equal((0, true), (restored.GetProperty("samples_added").GetInt32(), restored.GetProperty("samples_held").GetInt32() > 6000));
        Assert.Equal(0, await second.Process.Stop());
        Assert.DoesNotContain("warning", second.Process.Output, StringComparison.Ordinal);
        Assert.Equal(Seqs(unit.Acknowledged), await ExportedSeqs(data));
    }

    [Fact]
    public async Task Two_processes_lose_and_duplicate_nothing_when_one_is_killed()
    {
        var result = await Failover.Run(unitCount: 10, samplesPerUnit: 600);
        Assert.Equal((6000, 0, 0), (result.Acknowledged, result.Lost, result.Duplicated));
        Assert.Equal(0, result.EnergyErrorWh, 1e-6);
    }

    private static IEnumerable<string> Seqs(long count) => Enumerable.Range(0, (int)count).Select(seq => $"{seq}");

    private static async Task<IEnumerable<string>> ExportedSeqs(TempFolder data) =>
        (await TegRun.Of("export", "--device", "oven-1", "--data", data.Path)).Out.Split('\n')[1..^1].Select(row => row.Split(',')[2]);
}
