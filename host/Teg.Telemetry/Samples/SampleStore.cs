using Teg.Telemetry.Databases;

namespace Teg.Telemetry;

/// <summary>Every sample, once. The unit's ID, boot and seq identify it; the first to arrive is kept.</summary>
public sealed class SampleStore
{
    // Short enough that a server on the same store is not kept waiting.
    private const int SamplesPerTransaction = 4096;

    private readonly Database _database;
    private readonly UnitStore _units;

    internal SampleStore(Database database, UnitStore units) => (_database, _units) = (database, units);

    /// <summary>Stores the samples that are new, creating the unit if need be.</summary>
    public AppendResult Append(string unitId, IEnumerable<Sample> samples)
    {
        UnitId.Check(unitId);
        var (offered, added) = (0L, 0L);
        foreach (var chunk in samples.Chunk(SamplesPerTransaction))
        {
            var unit = _units.KeyOrCreate(unitId);
            offered += chunk.Length;
            added += _database.Write(session =>
            {
                UnitStore.Lock(session, unit);
                return SampleFolder.Fold(session, unit, chunk, receivedMs: null);
            });
        }

        return new AppendResult(added, offered - added);
    }

    /// <summary>Streams samples from <paramref name="from"/> to just before <paramref name="to"/>, by time, then boot and seq.</summary>
    public IEnumerable<Sample> Read(string unitId, DateTimeOffset? from = null, DateTimeOffset? to = null)
    {
        var (start, end) = (from ?? DateTimeOffset.MinValue, to ?? DateTimeOffset.MaxValue);
        return InTimeOrder(unitId, start.ToUnixTimeMilliseconds(), end.ToUnixTimeMilliseconds())
            .Where(sample => sample.UtcTicks >= start.UtcTicks && (to == null || sample.UtcTicks < end.UtcTicks));
    }

    /// <summary>At least the samples of the range, in no order.</summary>
    internal IEnumerable<Sample> Around(string unitId, long fromMs, long toMs) => Runs(unitId, fromMs, toMs).SelectMany(run => run.Samples);

    private IEnumerable<Sample> InTimeOrder(string unitId, long fromMs, long toMs)
    {
        var held = new PriorityQueue<Sample, (long Ticks, long Boot, long Seq)>();
        foreach (var (startMs, samples) in Runs(unitId, fromMs, toMs).Append((long.MaxValue, [])))
        {
            while (held.TryPeek(out var earliest, out _) && earliest.TimeMs < startMs)
            {
                yield return held.Dequeue();
            }

            held.EnqueueRange(samples.Select(sample => (sample, (sample.UtcTicks, sample.Boot, sample.Seq))));
        }
    }

    /// <summary>What is new in the journal, then the blocks; no later run holds a time before a run's start.</summary>
    private IEnumerable<(long StartMs, Sample[] Samples)> Runs(string unitId, long fromMs, long toMs)
    {
        if (_units.Key(unitId) is not { } unit)
        {
            yield break;
        }

        using var session = _database.Open(Access.Snapshot);
        var blocks = new BlockTable(session, unit);
        yield return (long.MinValue, [.. blocks.Place(Journal.Read(session, unit)).SelectMany(placement => placement.Fresh)]);
        foreach (var block in blocks.Overlapping(fromMs, toMs))
        {
            yield return block;
        }
    }
}
