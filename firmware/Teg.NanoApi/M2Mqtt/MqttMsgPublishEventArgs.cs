using System;

namespace nanoFramework.M2Mqtt.Messages;

public class MqttMsgPublishEventArgs(string topic, byte[] message, bool dupFlag, MqttQoSLevel qosLevel, bool retain) : EventArgs
{
    public string Topic => topic;

    public byte[] Message => message;

    public bool DupFlag => dupFlag;

    public MqttQoSLevel QosLevel => qosLevel;

    public bool Retain => retain;
}
