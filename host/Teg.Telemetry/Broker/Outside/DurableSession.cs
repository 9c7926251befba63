using System.Buffers;
using MQTTnet;
using MQTTnet.Protocol;
using Teg.Model.Messages;

namespace Teg.Telemetry;

/// <summary>A persistent session on an outside broker, whose messages are acknowledged only once they are committed.</summary>
internal sealed class DurableSession : IAsyncDisposable
{
    private const ushort MaxUnacknowledged = 20_000;
    private const uint SessionExpiryS = 7 * 86400;

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly AckQueue<MqttApplicationMessageReceivedEventArgs> _acks = new(MaxUnacknowledged);
    private readonly CancellationTokenSource _closed = new();
    private readonly CancellationToken _closing;
    private readonly IngestQueue _ingest;
    private readonly Task _acknowledging;
    private readonly string _marker = Guid.NewGuid().ToString("N");
    private readonly bool _storesOnlyBacklog;
    private volatile bool _markerSeen;

    /// <param name="storesOnlyBacklog">True to pass over telemetry that follows the marker, because other sessions store it.</param>
    public DurableSession(string clientId, IngestQueue ingest, bool storesOnlyBacklog = false)
    {
        (ClientId, _ingest, _storesOnlyBacklog, _closing) = (clientId, ingest, storesOnlyBacklog, _closed.Token);
        _client.ApplicationMessageReceivedAsync += Receive;
        _acknowledging = _acks.Release(Acknowledge, _closing);
    }

    public string ClientId { get; }

    public bool IsAlive => _client.IsConnected && !_acknowledging.IsCompleted;

    /// <summary>True once all that was queued before the marker is committed.</summary>
    public bool IsDrained { get; private set; }

    private string MarkerTopic => HostTopics.Marker + ClientId;

    public async Task Connect(BrokerUrl url, string holder, IEnumerable<string> filters, CancellationToken cancel)
    {
        var options = url.Options(ClientId).WithCleanStart(false).WithSessionExpiryInterval(SessionExpiryS).WithReceiveMaximum(MaxUnacknowledged)
            .WithWillTopic(HostTopics.Gone + ClientId).WithWillPayload(holder).WithWillRetain()
            .WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce);
        await _client.ConnectOrThrow(options.Build(), cancel);
        await _client.SubscribeOrThrow([.. filters, MarkerTopic], cancel);
    }

    public Task Unsubscribe(string filter, CancellationToken cancel) => _client.UnsubscribeAsync(filter, cancel);

    /// <summary>Call it until the session is drained: a full queue drops markers too.</summary>
    public Task SendMarker(CancellationToken cancel) =>
        _markerSeen ? Task.CompletedTask : _client.PublishAsync(HostSubscriptions.Message(MarkerTopic, _marker), cancel);

    /// <summary>Has the broker forget the session, by starting one of the same name that does not persist.</summary>
    public async Task End(BrokerUrl url, CancellationToken cancel)
    {
        await _client.DisconnectAsync(new MqttClientDisconnectOptions { SessionExpiryInterval = SessionExpiryS }, cancel);
        using var eraser = new MqttClientFactory().CreateMqttClient();
        await eraser.ConnectOrThrow(url.Options(ClientId).WithCleanStart().WithSessionExpiryInterval(0).Build(), cancel);
        await eraser.DisconnectAsync(new MqttClientDisconnectOptions(), cancel);
    }

    /// <summary>Drops the connection without a goodbye, so that the will tells other processes to take over.</summary>
    public async ValueTask DisposeAsync()
    {
        await _closed.CancelAsync();
        _client.Dispose();
        await _acknowledging.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _closed.Dispose();
    }

    private async Task Receive(MqttApplicationMessageReceivedEventArgs received)
    {
        received.AutoAcknowledge = false;
        _markerSeen |= IsMarker(received);
        var (topic, payload) = (received.ApplicationMessage.Topic, received.ApplicationMessage.Payload);
        var passedOver = _storesOnlyBacklog && _markerSeen && topic.EndsWith("/" + Topics.Telemetry, StringComparison.Ordinal);
        var message = passedOver ? null : UnitMessage.Parse(topic, payload.IsSingleSegment ? payload.FirstSpan : payload.ToArray());
        var committed = message == null ? Task.CompletedTask : await _ingest.Submit(message, (int)payload.Length, _closing);
        await _acks.Hold(committed, received, _closing);
    }

    private async Task Acknowledge(List<MqttApplicationMessageReceivedEventArgs> committed)
    {
        foreach (var received in committed)
        {
            await received.AcknowledgeAsync(_closing);
            IsDrained |= IsMarker(received);
        }
    }

    private bool IsMarker(MqttApplicationMessageReceivedEventArgs received) =>
        received.ApplicationMessage.Topic.StartsWith(HostTopics.Marker, StringComparison.Ordinal) && received.ApplicationMessage.ConvertPayloadToString() == _marker;
}
