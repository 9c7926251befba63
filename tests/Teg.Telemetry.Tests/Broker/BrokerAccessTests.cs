using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace Teg.Telemetry.Tests;

public sealed class BrokerAccessTests(Stores stores) : IAsyncLifetime
{
    private const string ASample = """{"boot":1,"seq":1}""";

    private RunningService _host;

    public async ValueTask InitializeAsync() => _host = await RunningService.Embedded(await stores.New(Stores.Sqlite));

    public ValueTask DisposeAsync() => _host.DisposeAsync();

    [Theory]
    [InlineData(MqttProtocolVersion.V311)]
    [InlineData(MqttProtocolVersion.V500)]
    public async Task Only_an_MQTT_account_with_its_own_secret_connects(MqttProtocolVersion version)
    {
        var (a, b) = (_host.Store.Accounts.Enroll("a", AccountRole.Unit), _host.Store.Accounts.Enroll("b", AccountRole.Unit));
        foreach (var credentials in new[] { null, a with { Secret = "" }, a with { Secret = b.Secret }, _host.Store.Accounts.Enroll("ann", AccountRole.Operator), a })
        {
            using var client = await TestClient.Connect(_host.Port, credentials, options => options.WithProtocolVersion(version));
            Assert.Equal(credentials == a, client.Accepted);
        }

        Assert.Equal(4, _host.Service.Counters.RefusedLogins);
    }

    [Fact]
    public async Task Repeated_failures_block_that_name_and_no_other()
    {
        var a = _host.Store.Accounts.Enroll("a", AccountRole.Unit);
        await Wait.Until(async () =>
        {
            using var wrong = await TestClient.Connect(_host.Port, a with { Secret = "wrong" });
            return wrong.Result.ResultCode == MqttClientConnectResultCode.ConnectionRateExceeded;
        }, "the limit");
        using var other = await _host.EnrollAndConnect("b");
        Assert.True(other.Accepted);
    }

    [Fact]
    public async Task A_unit_neither_publishes_nor_subscribes_outside_its_topics()
    {
        using var watcher = await _host.EnrollAndConnect("watcher", AccountRole.Integration);
        await watcher.Subscribe("#");
        using var unit = await _host.EnrollAndConnect("a");
        foreach (var topic in new[] { "teg/b/telemetry", "teg/ab/status", "teg/b/command", "teg/a/command", "homeassistant/status", "teg/a" })
        {
            Assert.Equal(MqttClientPublishReasonCode.NotAuthorized, (await unit.Publish(topic, ASample, retain: true)).ReasonCode);
        }

        foreach (var filter in new[] { "#", "teg/#", "teg/+/command", "teg/b/command", "teg/ab/#", "+/a/#", "$share/g/teg/b/command", "$SYS/#" })
        {
            Assert.False(await unit.Subscribe(filter), filter);
        }

        await unit.Publish("teg/a/telemetry", ASample);
        await watcher.WaitToHear("teg/a/telemetry");
        Assert.Single(watcher.Heard);
        Assert.Equal(["a"], _host.Store.Units.List().Select(known => known.Id));
        using var withWill = await _host.EnrollAndConnect("c", configure: options => options.WithWillTopic("teg/a/status").WithWillPayload("offline"));
        Assert.False(withWill.Accepted);
    }

    [Fact]
    public async Task Subscriptions_are_answered_in_the_order_asked()
    {
        using var unit = await _host.EnrollAndConnect("a");
        var result = await unit.Mqtt.SubscribeAsync(new MqttClientSubscribeOptionsBuilder()
            .WithTopicFilter("teg/b/command").WithTopicFilter("teg/a/command", MqttQualityOfServiceLevel.AtLeastOnce).Build());
        Assert.Equal([MqttClientSubscribeResultCode.NotAuthorized, MqttClientSubscribeResultCode.GrantedQoS1], result.Items.Select(item => item.ResultCode));
    }

    [Fact]
    public async Task A_client_ID_takes_over_only_its_own_accounts_session()
    {
        var a = _host.Store.Accounts.Enroll("a", AccountRole.Unit);
        using var first = await TestClient.Connect(_host.Port, a, options => options.WithClientId("same"));
        await first.Subscribe("teg/a/command");
        using var other = await _host.EnrollAndConnect("b", configure: options => options.WithClientId("same").WithCleanStart(false));
        await _host.Service.Bus.Publish("teg/a/command", "for a");
        await first.WaitToHear("teg/a/command");
        Assert.Equal((false, 0), (other.Result.IsSessionPresent, other.Heard.Count));

        using var second = await TestClient.Connect(_host.Port, a, options => options.WithClientId("same"));
        await Wait.Until(() => !first.Mqtt.IsConnected && _host.Service.Counters.Connections == 2, "the old connection to end");
        await second.Publish("teg/a/telemetry", ASample);
        Assert.True(_host.Store.Units.Find("a").Online);
    }

    [Fact]
    public async Task Revoking_ends_the_connection_and_publishes_the_will()
    {
        using var watcher = await _host.EnrollAndConnect("watcher", AccountRole.Integration);
        await watcher.Subscribe("teg/+/status");
        using var unit = await _host.EnrollAndConnect("a", configure: options => options.WithWillTopic("teg/a/status").WithWillPayload("offline").WithWillRetain());
        _host.Store.Accounts.Revoke("a");
        await watcher.WaitToHear("teg/a/status", "offline");
        await Wait.Until(() => !unit.Mqtt.IsConnected, "the unit to be put out");
        Assert.True(watcher.Mqtt.IsConnected);
    }

    [Fact]
    public async Task An_integration_reads_and_announces_itself_but_cannot_command()
    {
        var announced = new TaskCompletionSource<string>();
        await _host.Service.Bus.Subscribe("homeassistant/status", (_, payload) => Task.FromResult(announced.TrySetResult(payload)));
        await _host.Service.Bus.Publish("homeassistant/device/a/config", "{}", retain: true);
        using var home = await _host.EnrollAndConnect("home", AccountRole.Integration);
        await home.Subscribe("homeassistant/#");
        await home.WaitToHear("homeassistant/device/a/config");
        await home.Publish("homeassistant/status", "online");
        Assert.Equal("online", await announced.Task.WaitAsync(TimeSpan.FromMinutes(2)));
        Assert.False((await home.Publish("teg/a/command", "{}")).IsSuccess);
        Assert.False((await home.Publish("teg/home/telemetry", ASample)).IsSuccess);
    }

    [Fact]
    public async Task Damaged_packets_end_only_their_own_connection()
    {
        var secret = _host.Store.Accounts.Enroll("bad", AccountRole.Unit).Secret;
        using var good = await _host.EnrollLoad("good");
        var random = new Random(21);
        for (var round = 0; round < 150; round++)
        {
            using var bad = await WireClient.Connect(_host.Port, "bad", secret);
            byte[] body = [.. WireClient.Text("teg/bad/telemetry"), 0, 1, .. """{"boot":1,"seq":1}"""u8];
            body[random.Next(body.Length)] = (byte)random.Next(256);
            bad.Queue(round % 2 == 0 ? WireClient.Publish : (byte)random.Next(256), body.AsSpan(0, random.Next(body.Length + 1)));
            await bad.Flush();
            await good.Send(1);
        }

        await Wait.Until(() => _host.Service.Counters.Connections == 1, "the bad connections to be gone");
        Assert.Equal((150, null), (_host.Count("good"), _host.Service.Problem));
    }

    [Fact]
    public async Task A_huge_packet_before_login_is_refused_from_its_header()
    {
        using var packets = new PacketStream(new MemoryStream([0x10, 0xFF, 0xFF, 0xFF, 0x7F]));
        await Assert.ThrowsAsync<MQTTnet.Exceptions.MqttProtocolViolationException>(() => packets.Read(default).AsTask());
    }
}
