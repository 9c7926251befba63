using MQTTnet;
using MQTTnet.Protocol;
using Teg.Common;

namespace Teg.Telemetry;

/// <summary>MQTTnet returns a broker's refusal as a result; these throw it.</summary>
internal static class MqttClientExtensions
{
    public static async Task ConnectOrThrow(this IMqttClient client, MqttClientOptions options, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(options.Timeout);
        var result = await client.ConnectAsync(options, deadline.Token);
        if (result.ResultCode != MqttClientConnectResultCode.Success)
        {
            throw new InputException($"it refused the login ({result.ResultCode})");
        }
    }

    public static async Task SubscribeOrThrow(this IMqttClient client, IEnumerable<string> filters, CancellationToken cancel)
    {
        foreach (var filter in filters)
        {
            var result = await client.SubscribeAsync(filter, MqttQualityOfServiceLevel.AtLeastOnce, cancel);
            if (result.Items.Single().ResultCode is not MqttClientSubscribeResultCode.GrantedQoS1 and var code)
            {
                throw new InputException($"it refused a QoS 1 subscription to {filter} ({code})");
            }
        }
    }
}
