using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Teg.Common;

namespace Teg.Provisioning;

/// <summary>The broker as the unit must address it.</summary>
public sealed record BrokerAddress(string Host, int Port, bool Tls)
{
    private const int PlainPort = 1883;
    private const int TlsPort = 8883;

    public bool IsLoopback => Host == "localhost" || (IPAddress.TryParse(Host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>Takes HOST, HOST:PORT, or the same after mqtt:// or mqtts://.</summary>
    public static BrokerAddress Parse(string text)
    {
        if (text.Contains('@', StringComparison.Ordinal))
        {
            throw new InputException("--broker takes no user or password: the unit is given credentials of its own");
        }

        var withScheme = text.Contains("://", StringComparison.Ordinal) ? text : "mqtt://" + text;
        if (!Uri.TryCreate(withScheme, UriKind.Absolute, out var url) || url is not { Scheme: "mqtt" or "mqtts", PathAndQuery: "/", Host: not "", Port: not 0 })
        {
            throw new InputException($"--broker '{text}' must be HOST[:PORT], mqtt://HOST[:PORT] or mqtts://HOST[:PORT]");
        }

        var tls = url.Scheme == "mqtts";
        return new BrokerAddress(url.IdnHost, url.Port > 0 ? url.Port : tls ? TlsPort : PlainPort, tls);
    }

    /// <summary>This PC's address on the network that has a gateway, read from its interfaces; null if there is none.</summary>
    public static BrokerAddress? OfThisComputer() => NetworkInterface.GetAllNetworkInterfaces()
        .Where(network => network.OperationalStatus == OperationalStatus.Up)
        .Select(network => network.GetIPProperties())
        .Where(network => network.GatewayAddresses.Count > 0)
        .SelectMany(network => network.UnicastAddresses)
        .Where(unicast => unicast.Address.AddressFamily == AddressFamily.InterNetwork)
        .Select(unicast => new BrokerAddress(unicast.Address.ToString(), PlainPort, Tls: false))
        .FirstOrDefault();

    public override string ToString() => $"{(Tls ? "mqtts" : "mqtt")}://{Host}:{Port}";
}
