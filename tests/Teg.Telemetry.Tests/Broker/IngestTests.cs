using System.Text;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using Teg.Common;
using Teg.Model.Messages;
using Teg.Telemetry.Databases;

namespace Teg.Telemetry.Tests;

public class IngestTests(Stores stores)
{
    [Theory, OnBothDatabases]
    public async Task A_burst_from_one_unit_shares_commits_and_is_readable_when_acknowledged(string kind)
    {
        await using var host = await RunningService.Embedded(await stores.New(kind));
        using var unit = await host.EnrollLoad("a");
        await unit.Send(10_000, window: 1000);
        Assert.Equal(10_000, host.Count("a"));
        Assert.InRange(host.Service.Counters.Commits, 1, 5000);

        unit.Acknowledged = 9_900;
        await unit.Send(100);
        await Wait.Until(() => host.Service.Counters.Duplicates == 100, "the resent samples to be found out");
        Assert.Equal(9_999 * 57.1 * 1.39 / 3600, host.Store.History.Energy("a", LoadUnit.Start, LoadUnit.Start.AddDays(1)).GrossWh, 1e-6);
        Assert.Empty(host.Log);
    }

    [Theory]
    [InlineData(MqttProtocolVersion.V311, MqttQualityOfServiceLevel.AtMostOnce)]
    [InlineData(MqttProtocolVersion.V311, MqttQualityOfServiceLevel.ExactlyOnce)]
    [InlineData(MqttProtocolVersion.V500, MqttQualityOfServiceLevel.AtLeastOnce)]
    [InlineData(MqttProtocolVersion.V500, MqttQualityOfServiceLevel.ExactlyOnce)]
    public async Task Any_protocol_QoS_and_client_ID_will_do(MqttProtocolVersion version, MqttQualityOfServiceLevel qos)
    {
        await using var host = await RunningService.Embedded(await stores.New(Stores.Sqlite));
        using var unit = await host.EnrollAndConnect("a", configure: options => options.WithProtocolVersion(version).WithClientId(""));
        Assert.True((await unit.Mqtt.PublishStringAsync("teg/a/telemetry", """{"boot":1,"seq":1}""", qos)).IsSuccess);
        await Wait.Until(() => host.Count("a") == 1, "the sample");
    }

    [Theory, OnBothDatabases]
    public async Task Bad_messages_are_acknowledged_counted_and_kept_within_a_bound(string kind)
    {
        await using var host = await RunningService.Embedded(await stores.New(kind));
        using var bad = await host.EnrollAndConnect("bad");
        await bad.Publish("teg/bad/ack", """{"id":"\ud800\u0000"}""");
        await Task.WhenAll(Enumerable.Range(0, 50).Select(index => bad.Publish("teg/bad/telemetry", $"junk\0{index}")));
        Assert.True((await bad.Publish("teg/bad/telemetry", """{"boot":1,"seq":1}""" + new string(' ', 3_000_000))).IsSuccess);
        await bad.Publish("teg/bad/telemetry", """{"boot":1,"seq":2}""");

        Assert.Equal((52, 2), (host.Service.Counters.Rejected, Assert.Single(host.Store.Samples.Read("bad")).Seq));
        var kept = host.Store.Rejects.List();
        Assert.Equal(RejectStore.KeptPerTopic + 1, kept.Count);
        Assert.Equal((RejectStore.KeptBytes, "over the limit of 16384 bytes"), (kept[0].Payload.Length, kept[0].Reason));
    }

    [Fact]
    public async Task A_full_disk_stops_acknowledgements_says_why_and_loses_nothing()
    {
        var disk = new SmallDisk((await stores.NewLocation(Stores.Sqlite)).SqlitePath);
        await using var host = await RunningService.Embedded(new TelemetryStore(disk));
        var noise = new Random(4);
        using var unit = await host.EnrollLoad("a", [.. Enumerable.Range(0, 256).Select(_ => Encoding.UTF8.GetBytes($",\"v_teg\":{noise.NextDouble()}}}"))]);
        disk.MaxPages = 40;
        var sending = unit.Send(20_000, window: 100);
        await Wait.Until(() => host.Service.Counters.CommitFailures > 1, "the disk to fill");
        Assert.Contains("disk is full", host.Service.Problem, StringComparison.Ordinal);
        Assert.Contains(host.Log, line => line.StartsWith("storing and acknowledging stopped", StringComparison.Ordinal));
        Assert.InRange(unit.Acknowledged, 1, Math.Min(host.Count("a"), 19_000));

        disk.MaxPages = int.MaxValue;
        await sending.WaitAsync(TimeSpan.FromMinutes(2));
        Assert.Equal(20_000, host.Count("a"));
        await Wait.Until(() => host.Service.Problem == null, "health");
    }

    [Fact]
    public async Task A_crash_of_the_database_holds_acknowledgements_until_it_is_back()
    {
        await using var postgres = await PostgresServer.Start();
        await using var host = await RunningService.Embedded(TelemetryStore.Open(new StoreLocation("", postgres.NewDatabase())));
        using var unit = await host.EnrollLoad("a");
        await unit.Send(500);
        await postgres.Crash();
        var sending = unit.Send(500);
        await Wait.Until(() => host.Service.Counters.CommitFailures > 1, "the failure");
        Assert.Equal(500, unit.Acknowledged);
        Assert.Contains("PostgreSQL", host.Service.Problem, StringComparison.Ordinal);

        await postgres.Resume();
        await sending.WaitAsync(TimeSpan.FromMinutes(2));
        Assert.Equal(1000, host.Count("a"));
    }

    [Fact]
    public async Task A_command_waits_for_its_unit_and_records_the_answer()
    {
        var location = await stores.NewLocation(Stores.Sqlite);
        await using var host = await RunningService.Embedded(TelemetryStore.Open(location));
        using var elsewhere = TelemetryStore.Open(location);
        var credentials = elsewhere.Accounts.Enroll("a", AccountRole.Unit);
        var sent = elsewhere.Commands.Send("a", new UnitCommand { Kind = CommandKind.Auto }, "ann");
        using (var unit = await TestClient.Connect(host.Port, credentials))
        {
            await unit.Subscribe("teg/a/command");
            await unit.WaitToHear("teg/a/command", sent.Command.ToJson());
            await unit.Publish("teg/a/settings", new SettingsReport(3, sent.Id, UnitFile.Preset("oven")).ToJson());
            await unit.Publish("teg/a/ack", new CommandAck(sent.Id, null).ToJson());
            Assert.Equal(CommandStatus.Acknowledged, elsewhere.Commands.Find("a", sent.Id).Status);
            Assert.True(elsewhere.Units.Find("a") is { Online: true, Reported.SettingsVersion: 3 });
        }

        await Wait.Until(() => !elsewhere.Units.Find("a").Online, "the unit to be offline");
    }

    [Fact]
    public async Task A_unit_that_falls_silent_is_dropped_and_marked_offline()
    {
        await using var host = await RunningService.Embedded(await stores.New(Stores.Sqlite));
        using var silent = await WireClient.Connect(host.Port, "a", host.Store.Accounts.Enroll("a", AccountRole.Unit).Secret, keepAliveS: 1);
        await Assert.ThrowsAsync<IOException>(() => silent.Receive((_, _) => { }).AsTask().WaitAsync(TimeSpan.FromMinutes(2)));
        await Wait.Until(() => host.Service.Counters.Connections == 0 && !host.Store.Units.Find("a").Online, "the unit to be offline");
    }

    /// <summary>SQLite gives the same error at its page limit as on a full disk.</summary>
    private sealed class SmallDisk(string path) : SqliteDatabase(path)
    {
        public int MaxPages { get; set; } = int.MaxValue;

        public override DbSession Open(Access access)
        {
            var session = base.Open(access);
            session.Number($"PRAGMA max_page_count = {MaxPages}");
            return session;
        }
    }
}
