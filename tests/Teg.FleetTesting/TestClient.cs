using System.Collections.Concurrent;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace Teg.FleetTesting;

/// <summary>An ordinary MQTT client that remembers what it hears.</summary>
public sealed class TestClient : IDisposable
{
    private TestClient() => Mqtt.ApplicationMessageReceivedAsync += received =>
    {
        Heard.Enqueue((received.ApplicationMessage.Topic, received.ApplicationMessage.ConvertPayloadToString()));
        return Task.CompletedTask;
    };

    public IMqttClient Mqtt { get; } = new MqttClientFactory().CreateMqttClient();

    public ConcurrentQueue<(string Topic, string Payload)> Heard { get; } = new();

    public MqttClientConnectResult Result { get; private set; }

    public bool Accepted => Result.ResultCode == MqttClientConnectResultCode.Success;

    public static async Task<TestClient> Connect(int port, Telemetry.Credentials credentials, Action<MqttClientOptionsBuilder> configure = null)
    {
        var options = new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", port).WithProtocolVersion(MqttProtocolVersion.V500);
        if (credentials != null)
        {
            options.WithCredentials(credentials.Username, credentials.Secret);
        }

        configure?.Invoke(options);
        var client = new TestClient();
        client.Result = await client.Mqtt.ConnectAsync(options.Build());
        return client;
    }

    public Task<MqttClientPublishResult> Publish(string topic, string payload, bool retain = false) =>
        Mqtt.PublishStringAsync(topic, payload, MqttQualityOfServiceLevel.AtLeastOnce, retain).WaitAsync(TimeSpan.FromMinutes(2));

    /// <returns>Whether the broker granted it.</returns>
    public async Task<bool> Subscribe(string filter) =>
        (await Mqtt.SubscribeAsync(filter, MqttQualityOfServiceLevel.AtLeastOnce)).Items.Single().ResultCode == MqttClientSubscribeResultCode.GrantedQoS1;

    public Task WaitToHear(string topic, string containing = "") =>
        Wait.Until(() => Heard.Any(message => message.Topic == topic && message.Payload.Contains(containing, StringComparison.Ordinal)), $"{containing} on {topic}");

    public void Dispose() => Mqtt.Dispose();
}
