using System.Collections.Concurrent;
using MQTTnet;
using MQTTnet.Protocol;
using Teg.Common;
using Teg.Model.Messages;
using Teg.Telemetry;

namespace Teg.Web.Tests.Support;

/// <summary>A client of the host's broker that says what a test tells it to: a unit, or Home Assistant.</summary>
internal sealed class MqttPeer : IDisposable
{
    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly string _id;
    private long _seq;

    private MqttPeer(string id) => _id = id;

    public ConcurrentQueue<(string Topic, string Payload)> Heard { get; } = new();

    public static async Task<MqttPeer> Unit(TestHost host, string id, string name = null)
    {
        var peer = await Connect(host, id, AccountRole.Unit, name, Topics.For(id, Topics.Command));
        await peer.Publish(Topics.For(id, Topics.Status), Topics.Online);
        return peer;
    }

    public static Task<MqttPeer> HomeAssistant(TestHost host) =>
        Connect(host, "home-assistant", AccountRole.Integration, null, "homeassistant/+/+/+/config", "teg/+/state", "teg/+/status");

    public Task Publish(string topic, string payload) => _client.PublishStringAsync(topic, payload, MqttQualityOfServiceLevel.AtLeastOnce);

    public Task Sends(string changes = "") => Publish(Topics.For(_id, Topics.Telemetry), Units.Oven(++_seq, DateTimeOffset.UtcNow, changes).ToJson());

    public Task ReportsSettings()
    {
        var settings = UnitFile.Preset("oven");
        settings.Name = _id;
        return Publish(Topics.For(_id, Topics.Settings), new SettingsReport(1, 0, settings).ToJson());
    }

    public void Dispose() => _client.Dispose();

    private static async Task<MqttPeer> Connect(TestHost host, string id, AccountRole role, string name, params string[] filters)
    {
        var (peer, login) = (new MqttPeer(id), host.Store.Accounts.Enroll(id, role, name));
        peer._client.ApplicationMessageReceivedAsync += received =>
        {
            peer.Heard.Enqueue((received.ApplicationMessage.Topic, received.ApplicationMessage.ConvertPayloadToString()));
            return Task.CompletedTask;
        };
        await peer._client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", host.Server.MqttEndPoint.Port)
            .WithClientId(id).WithCredentials(login.Username, login.Secret).WithTimeout(TimeSpan.FromMinutes(2)).Build());
        foreach (var filter in filters)
        {
            await peer._client.SubscribeAsync(filter, MqttQualityOfServiceLevel.AtLeastOnce);
        }

        return peer;
    }
}
