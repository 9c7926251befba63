using System.Collections;
using System.Text;
using nanoFramework.M2Mqtt;
using nanoFramework.M2Mqtt.Messages;
using Teg.Model.Messages;

namespace Teg.Firmware.Esp32.Network;

/// <summary>One connection to the broker. The client's own thread only leaves its events here for the network thread.</summary>
internal sealed class BrokerSession(MqttClient client, UplinkParts parts)
{
    private const ushort KeepAliveS = 60;

    // A command beyond these is dropped unanswered, and the host sends it again.
    private const int MaxWaitingCommands = 4;

    private readonly SendWindow _window = new(parts.Backlog);
    private readonly ArrayList _commands = new();
    private int _reportedChanges = -1;

    /// <summary>True while there is more to send as soon as the broker answers.</summary>
    public bool IsBusy => _window.IsFull;

    public bool Connect()
    {
        var settings = parts.Settings;
        client.MqttMsgPublishReceived += OnReceived;
        client.MqttMsgPublished += _window.OnPublished;
        var anonymous = settings.Username.Length == 0;
        var answer = client.Connect(
            settings.UnitId,
            anonymous ? null : settings.Username,
            anonymous ? null : settings.Password,
            willRetain: true,
            MqttQoSLevel.AtLeastOnce,
            willFlag: true,
            Topic(Topics.Status),
            Topics.Offline,
            cleanSession: true,
            KeepAliveS);
        if (answer != MqttReasonCode.Success)
        {
            return false;
        }

        // Subscribed before it says that it is online, since that is what makes the host send its commands.
        var topics = new string[1];
        topics[0] = Topic(Topics.Command);
        client.Subscribe(topics, new[] { MqttQoSLevel.AtLeastOnce });
        parts.Backlog.Rewind();
        Publish(Topics.Status, Topics.Online, SendWindow.NoReceipt);
        return true;
    }

    /// <summary>Sends what the window has room for; false when the connection is no good any more.</summary>
    public bool Exchange(long nowMs)
    {
        if (!_window.Collect(nowMs) || !client.IsConnected)
        {
            return false;
        }

        while (!_window.IsFull && (SendReport() || AnswerCommand() || SendTelemetry()))
        {
        }

        return true;
    }

    private bool SendReport()
    {
        if (_reportedChanges == parts.Commands.Changes)
        {
            return false;
        }

        _reportedChanges = parts.Commands.Changes;
        return Publish(Topics.Settings, parts.Commands.Report(), SendWindow.NoReceipt);
    }

    private bool AnswerCommand()
    {
        MqttMsgPublishEventArgs message;
        lock (_commands)
        {
            if (_commands.Count == 0)
            {
                return false;
            }

            message = (MqttMsgPublishEventArgs)_commands[0]!;
            _commands.RemoveAt(0);
        }

        var ack = parts.Commands.Submit(message.Message.Length == 0 ? null : message.Message, message.Retain);
        return Publish(Topics.Ack, ack.ToJson(), SendWindow.NoReceipt);
    }

    private bool SendTelemetry()
    {
        var json = parts.Backlog.Take();
        return Publish(Topics.Telemetry, json, parts.Backlog.Receipt);
    }

    private bool Publish(string leaf, string? payload, long receipt)
    {
        if (payload != null)
        {
            _window.Add(client.Publish(Topic(leaf), Encoding.UTF8.GetBytes(payload), null, null, MqttQoSLevel.AtLeastOnce, leaf == Topics.Status), receipt);
        }

        return payload != null;
    }

    private string Topic(string leaf) => Topics.For(parts.Settings.UnitId, leaf);

    private void OnReceived(object sender, MqttMsgPublishEventArgs message)
    {
        // An empty message only clears a retained one. One that is too long waits without its payload, to be refused.
        if (message.Message is not { Length: > 0 })
        {
            return;
        }

        var kept = message.Message.Length <= CommandDesk.MaxBytes
            ? message
            : new MqttMsgPublishEventArgs(message.Topic, new byte[0], false, MqttQoSLevel.AtLeastOnce, message.Retain);
        lock (_commands)
        {
            if (_commands.Count < MaxWaitingCommands)
            {
                _commands.Add(kept);
            }
        }
    }
}
