using System.Net;
using System.Net.Sockets;

namespace Teg.Testing;

public static class Loopback
{
    // Below the kernel's ephemeral range, so that no outgoing connection takes a port between
    // this check and its use; offset by process, so that parallel test runs do not meet.
    private const int FirstPort = 11000;
    private const int PortCount = 20000;
    private static int _next = Environment.ProcessId % 100 * 200;

    public static int FreePort()
    {
        for (var attempt = 0; attempt < PortCount; attempt++)
        {
            var port = FirstPort + Interlocked.Increment(ref _next) % PortCount;
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException)
            {
                // Taken: try the next.
            }
        }

        throw new InvalidOperationException("no free loopback port");
    }
}
