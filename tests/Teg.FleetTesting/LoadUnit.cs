using System.Globalization;
using System.Text.Unicode;

namespace Teg.FleetTesting;

/// <summary>A unit that publishes numbered samples a second apart at QoS 1, and after reconnecting resends those not acknowledged.</summary>
/// <param name="endings">What follows boot, seq and time in each message, taken in turn.</param>
public sealed class LoadUnit(string id, string password = null, IReadOnlyList<byte[]> endings = null) : IDisposable
{
    private static readonly byte[][] PlainEnding = [""","v_teg":57.1,"i_teg":1.39}"""u8.ToArray()];

    private readonly byte[] _topic = WireClient.Text($"teg/{id}/telemetry");
    private WireClient _client;

    /// <summary>The time of sample 0.</summary>
    public static DateTime Start { get; } = new(2026, 1, 5, 0, 0, 0, DateTimeKind.Utc);

    public string Id => id;

    /// <summary>Samples 0 to one below this have been acknowledged.</summary>
    public long Acknowledged { get; set; }

    public async Task<LoadUnit> Connect(int port)
    {
        _client?.Dispose();
        _client = await WireClient.Connect(port, id, password);
        return this;
    }

    /// <summary>Publishes until this many more are acknowledged, with at most <paramref name="window"/> in flight.</summary>
    public async Task Send(long count, int window = 20, CancellationToken enough = default)
    {
        var (sent, end) = (Acknowledged, Acknowledged + count);
        WireClient.PacketHandler countAck = CountAck;
        while (Acknowledged < end)
        {
            for (; sent < end && sent - Acknowledged < window; sent++)
            {
                Queue(sent);
            }

            await _client.Flush();
            await _client.Receive(countAck);
            end = enough.IsCancellationRequested ? sent : end;
        }
    }

    public void Dispose() => _client?.Dispose();

    private static int PacketId(long seq) => (int)(seq % ushort.MaxValue) + 1;

    private void CountAck(byte type, ReadOnlySpan<byte> body) => Acknowledged += type == WireClient.PubAck && (body[0] << 8 | body[1]) == PacketId(Acknowledged)
        ? 1
        : throw new InvalidOperationException($"{id}: expected the acknowledgement of sample {Acknowledged}");

    private void Queue(long seq)
    {
        var all = endings ?? PlainEnding;
        var ending = all[(int)(seq % all.Count)];
        Span<byte> body = stackalloc byte[2048];
        _topic.CopyTo(body);
        (body[_topic.Length], body[_topic.Length + 1]) = ((byte)(PacketId(seq) >> 8), (byte)PacketId(seq));
        var at = _topic.Length + 2;
        Utf8.TryWrite(body[at..], CultureInfo.InvariantCulture, $"{{\"boot\":1,\"seq\":{seq},\"time\":\"{Start.AddSeconds(seq):s}Z\"", out var written);
        ending.CopyTo(body[(at + written)..]);
        _client.Queue(WireClient.Publish, body[..(at + written + ending.Length)]);
    }
}
