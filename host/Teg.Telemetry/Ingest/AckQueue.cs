using System.Threading.Channels;

namespace Teg.Telemetry;

/// <summary>One connection's acknowledgements, each held until its message is committed and sent in the order MQTT requires.</summary>
internal sealed class AckQueue<T>(int capacity)
{
    private readonly Channel<(Task Committed, T Ack)> _held = Channel.CreateBounded<(Task, T)>(capacity);

    /// <summary>Waits while the queue is full.</summary>
    public ValueTask Hold(Task committed, T ack, CancellationToken cancel) => _held.Writer.WriteAsync((committed, ack), cancel);

    /// <summary>Sends all that one commit releases together. Ends only by throwing: when cancelled, or when a commit or send fails.</summary>
    public async Task Release(Func<List<T>, Task> send, CancellationToken cancel)
    {
        var ready = new List<T>();
        while (true)
        {
            var first = await _held.Reader.ReadAsync(cancel);
            await first.Committed.WaitAsync(cancel);
            ready.Add(first.Ack);
            while (ready.Count < capacity && _held.Reader.TryPeek(out var next) && next.Committed.IsCompletedSuccessfully && _held.Reader.TryRead(out next))
            {
                ready.Add(next.Ack);
            }

            await send(ready);
            ready.Clear();
        }
    }
}
