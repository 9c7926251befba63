using System.Buffers;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Teg.FleetTesting;

/// <summary>MQTT 3.1.1 straight on a socket: it shares no code with the host, and leaves the processor to what is measured.</summary>
public sealed class WireClient : IDisposable
{
    public const byte Publish = 0x32;
    public const byte PubAck = 0x40;

    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private readonly ArrayBufferWriter<byte> _outgoing = new();
    private readonly byte[] _incoming;
    private int _held;

    private WireClient(int bufferBytes) => _incoming = new byte[bufferBytes];

    public delegate void PacketHandler(byte type, ReadOnlySpan<byte> body);

    public static async Task<WireClient> Connect(int port, string name, string password, byte keepAliveS = 0, int bufferBytes = 1024)
    {
        var client = new WireClient(bufferBytes);
        await client._socket.ConnectAsync(IPAddress.Loopback, port);
        byte[] login = password == null ? [] : [.. Text(name), .. Text(password)];
        client.Queue(0x10, [.. Text("MQTT"), 4, (byte)(password == null ? 0x02 : 0xC2), 0, keepAliveS, .. Text(name), .. login]);
        await client.Flush();
        var code = -1;
        while (code < 0)
        {
            await client.Receive((_, body) => code = body[1]);
        }

        return code == 0 ? client : throw new IOException($"{name} was refused with code {code}");
    }

    public static byte[] Text(string text) => [(byte)(Encoding.UTF8.GetByteCount(text) >> 8), (byte)Encoding.UTF8.GetByteCount(text), .. Encoding.UTF8.GetBytes(text)];

    public void Queue(byte type, ReadOnlySpan<byte> body)
    {
        _outgoing.Write([type]);
        for (var length = body.Length; ; length >>= 7)
        {
            _outgoing.Write([(byte)(length < 0x80 ? length : length | 0x80)]);
            if (length < 0x80)
            {
                break;
            }
        }

        _outgoing.Write(body);
    }

    public async ValueTask Flush()
    {
        if (_outgoing.WrittenCount > 0)
        {
            await _socket.SendAsync(_outgoing.WrittenMemory);
            _outgoing.ResetWrittenCount();
        }
    }

    /// <summary>Reads once, and hands over every packet that is now whole. Packets must be under 16 KiB.</summary>
    /// <exception cref="IOException">The broker closed the connection.</exception>
    public async ValueTask Receive(PacketHandler handle)
    {
        try
        {
            _held += await _socket.ReceiveAsync(_incoming.AsMemory(_held)) is > 0 and var count ? count : throw new IOException("the broker closed the connection");
        }
        catch (SocketException error)
        {
            throw new IOException(error.Message, error);
        }

        var rest = _incoming.AsSpan(0, _held);
        while (rest.Length > 2)
        {
            var (header, length) = rest[1] < 0x80 ? (2, rest[1]) : (3, rest[1] & 0x7F | rest[2] << 7);
            if (rest.Length < header + length)
            {
                break;
            }

            handle(rest[0], rest.Slice(header, length));
            rest = rest[(header + length)..];
        }

        rest.CopyTo(_incoming);
        _held = rest.Length;
    }

    public void Dispose() => _socket.Dispose();
}
