using nanoFramework.M2Mqtt;
using nanoFramework.M2Mqtt.Messages;

namespace Teg.NanoApi;

/// <summary>One MQTT 3.1.1 connection.</summary>
public interface IMqttSession
{
    bool IsConnected { get; }

    void Listen(IMqttClient.MqttMsgPublishEventHandler received, IMqttClient.MqttMsgPublishedEventHandler published);

    void SetWill(string topic, string message, MqttQoSLevel qos, bool retain);

    MqttReasonCode Connect(string clientId, string? username, string? password, bool cleanSession, int keepAliveS);

    ushort Publish(string topic, byte[] message, MqttQoSLevel qos, bool retain);

    ushort Subscribe(string[] topics, MqttQoSLevel[] qosLevels);

    /// <summary>Drops the connection without a goodbye, so that the broker publishes the will.</summary>
    void Close();
}
