using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Teg.Common;

namespace Teg.Web.Hosting;

internal static class ListenAddress
{
    /// <summary>Claims HOST:PORT at once, so that a port in use is found before anything else has started.</summary>
    public static Socket Bind(string flag, string text)
    {
        var endPoint = Parse(flag, text);
        Socket? socket = null;
        try
        {
            socket = new Socket(endPoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            if (endPoint.Address.Equals(IPAddress.IPv6Any))
            {
                socket.DualMode = true;
            }

            socket.Bind(endPoint);
            socket.Listen();
            return socket;
        }
        catch (SocketException error)
        {
            socket?.Dispose();
            throw new InputException(
                error.SocketErrorCode == SocketError.AddressAlreadyInUse
                    ? $"port {endPoint.Port} is in use; choose another with {flag} HOST:PORT"
                    : $"{flag} {text}: cannot listen on port {endPoint.Port}: {error.Message}",
                error);
        }
    }

    /// <summary>An address at which this machine reaches the socket.</summary>
    public static IPEndPoint Reachable(Socket socket)
    {
        var bound = (IPEndPoint)socket.LocalEndPoint!;
        return bound.Address.Equals(IPAddress.Any) || bound.Address.Equals(IPAddress.IPv6Any) ? new IPEndPoint(IPAddress.Loopback, bound.Port) : bound;
    }

    public static bool IsLoopback(Socket socket) => IPAddress.IsLoopback(((IPEndPoint)socket.LocalEndPoint!).Address);

    private static IPEndPoint Parse(string flag, string text)
    {
        var colon = text.LastIndexOf(':');
        if (colon <= 0 || !ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var port))
        {
            throw new InputException($"{flag} must be HOST:PORT with a port up to 65535, such as 127.0.0.1:8080, not '{text}'");
        }

        var host = text[..colon];
        try
        {
            var address = host is "localhost" ? IPAddress.Loopback
                : host is "*" ? IPAddress.Any
                : IPAddress.TryParse(host, out var literal) ? literal
                : Uri.CheckHostName(host) == UriHostNameType.Dns ? Dns.GetHostAddresses(host).MinBy(found => found.AddressFamily)
                : null;
            return new IPEndPoint(address ?? throw new InputException($"{flag} must be HOST:PORT, and '{host}' is not a host"), port);
        }
        catch (SocketException error)
        {
            throw new InputException($"{flag} {text}: cannot find the host '{host}'", error);
        }
    }
}
