namespace Teg.VirtualEsp32;

/// <summary>The network around a virtual device. Change these between runs to inject faults.</summary>
public sealed class NetworkConditions
{
    public bool WifiUp { get; set; } = true;

    /// <summary>False leaves the chip's clock unset.</summary>
    public bool TimeServerUp { get; set; } = true;

    /// <summary>False loses every packet without a word: connecting times out, and an open connection goes quiet.</summary>
    public bool BrokerReachable { get; set; } = true;

    /// <summary>Messages reach the broker, but its acknowledgements are lost.</summary>
    public bool LosesAcknowledgements { get; set; }

    /// <summary>The MQTT client's <c>Connect</c> never returns.</summary>
    public bool ConnectHangs { get; set; }

    /// <summary>MQTT clients that the application has made so far.</summary>
    public int Attempts { get; internal set; }

    /// <summary>MQTT clients that the application has made and not disposed of.</summary>
    public int OpenClients { get; internal set; }

    /// <summary>The most messages that one client has held unacknowledged.</summary>
    public int MostUnacknowledged { get; internal set; }

    internal bool PacketsPass => WifiUp && BrokerReachable;
}
