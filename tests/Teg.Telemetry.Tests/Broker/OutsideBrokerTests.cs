using Teg.Common;
using Teg.Model.Messages;

namespace Teg.Telemetry.Tests;

public class OutsideBrokerTests(Stores stores)
{
    [Fact]
    public async Task Two_hosts_share_the_samples_and_send_a_command_once()
    {
        using var broker = await MosquittoServer.Start();
        var location = await stores.NewLocation(Stores.Postgres);
        await using var first = await RunningService.Outside(location, broker.Url);
        await using var second = await RunningService.Outside(location, broker.Url);
        using var load = await new LoadUnit("load").Connect(broker.Port);
        await load.Send(1000);
        await Wait.Until(() => first.Count("load") == 1000, "the samples");
        await Wait.Until(() => first.Service.Counters.Stored >= 500 && second.Service.Counters.Stored == 500, "an even share");

        using var unit = await TestClient.Connect(broker.Port, null);
        await unit.Subscribe("teg/a/command");
        await unit.Publish("teg/a/status", "online", retain: true);
        await Wait.Until(() => second.Store.Units.Find("a")?.Online == true, "the unit");
        var clock = System.Diagnostics.Stopwatch.StartNew();
        foreach (var host in new[] { second, first })
        {
            var sent = host.Store.Commands.Send("a", new UnitCommand { Kind = CommandKind.Auto }, "ann");
            await unit.WaitToHear("teg/a/command", sent.Command.ToJson());
            await unit.Publish("teg/a/ack", new CommandAck(sent.Id, null).ToJson());
            await Wait.Until(() => host.Store.Commands.Find("a", sent.Id).Status == CommandStatus.Acknowledged, "the answer");
        }

        Assert.InRange(unit.Heard.Count, 2, 2 + (int)(clock.Elapsed / CommandStore.ResendAfter));
    }

    [Theory, OnBothDatabases]
    public async Task What_is_published_while_no_host_runs_or_after_the_broker_restarted_is_stored(string kind)
    {
        using var broker = await MosquittoServer.Start();
        var location = await stores.NewLocation(kind);
        using var unit = await new LoadUnit("a").Connect(broker.Port);
        await (await RunningService.Outside(location, broker.Url)).DisposeAsync();
        await unit.Send(1500);
        await broker.Process.Stop();
        await broker.Resume();
        await (await unit.Connect(broker.Port)).Send(1500);

        await using var host = await RunningService.Outside(location, broker.Url);
        await Wait.Until(() => host.Count("a") == 3000, "the backlog");
        await Wait.Until(() => host.Store.Leases.Available(SessionSet.LeasePrefix).Count == 2, "the old worker to be ended");

        var reconnections = 0;
        host.Service.Bus.Connected += () => reconnections++;
        await broker.Process.Stop();
        await Wait.Until(() => host.Service.Problem != null, "the loss of the broker to show");
        await broker.Resume();
        await (await unit.Connect(broker.Port)).Send(1500);
        await Wait.Until(() => host.Count("a") == 4500 && host.Service.Problem == null && reconnections > 0, "the rest");
    }

    [Fact]
    public async Task Mosquitto_over_TLS_enforces_the_files_that_enrolment_writes()
    {
        using var folder = new TempFolder();
        using var certificate = TestCertificate.Write(folder);
        var files = new MosquittoFiles(folder.Path);
        var (hostLogin, a, gone) = (files.AddHost("host"), new Credentials("a", "secret-a"), new Credentials("gone", "secret"));
        files.Add(gone, AccountRole.Unit);
        files.Add(a with { Secret = "old" }, AccountRole.Unit);
        files.Add(a, AccountRole.Unit);
        Assert.True(files.Remove("gone"));
        var tlsPort = Loopback.FreePort();
        using var broker = await MosquittoServer.Start(
            $"listener {tlsPort} 127.0.0.1\ncertfile {folder.File("cert.pem")}\nkeyfile {folder.File("key.pem")}\ninclude_dir {folder.Path}");
        await broker.Process.WaitForPort(tlsPort);

        var location = await stores.NewLocation(Stores.Sqlite);
        var refusal = await Assert.ThrowsAsync<InputException>(() => RunningService.Outside(location, broker.Url));
        Assert.Contains("refused the login", refusal.Message, StringComparison.Ordinal);
        await using var host = await RunningService.Outside(location, $"mqtts://host:{hostLogin.Secret}@127.0.0.1:{tlsPort}", folder.File("cert.pem"));
        foreach (var wrong in new[] { gone, a with { Secret = "old" } })
        {
            using var client = await TestClient.Connect(broker.Port, wrong);
            Assert.False(client.Accepted);
        }

        using var unit = await TestClient.Connect(broker.Port, a);
        Assert.False((await unit.Publish("teg/b/telemetry", """{"boot":1,"seq":1}""")).IsSuccess);
        Assert.True((await unit.Publish("teg/a/telemetry", """{"boot":1,"seq":1}""")).IsSuccess);
        await Wait.Until(() => host.Count("a") == 1, "the sample");
    }
}
