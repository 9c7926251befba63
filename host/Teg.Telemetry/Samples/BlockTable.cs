using Teg.Telemetry.Databases;

namespace Teg.Telemetry;

/// <summary>One unit's blocks, inside a transaction.</summary>
internal sealed class BlockTable(DbSession session, long unit)
{
    private const string OfBoot = "SELECT data FROM blocks WHERE unit = $1 AND boot = $2 AND first_seq";

    /// <summary>
    /// Parts samples by the stored block that each falls in or after. Where a key is given twice the first is kept,
    /// and keys that are stored already are left out.
    /// </summary>
    public IEnumerable<Placement> Place(IEnumerable<Sample> samples)
    {
        var sorted = samples.DistinctBy(sample => (sample.Boot, sample.Seq)).OrderBy(sample => sample.Boot).ThenBy(sample => sample.Seq).ToList();
        for (var at = 0; at < sorted.Count;)
        {
            var first = sorted[at];
            var block = Load(OfBoot + " <= $3 ORDER BY first_seq DESC LIMIT 1", first) ?? [];
            var next = Load(OfBoot + " > $3 ORDER BY first_seq LIMIT 1", first)?[0];
            var fresh = new List<Sample>();
            for (var held = 0; at < sorted.Count && sorted[at].Boot == first.Boot && (next == null || sorted[at].Seq < next.Seq); at++)
            {
                while (held < block.Length && block[held].Seq < sorted[at].Seq)
                {
                    held++;
                }

                if (held == block.Length || block[held].Seq != sorted[at].Seq)
                {
                    fresh.Add(sorted[at]);
                }
            }

            if (fresh.Count > 0)
            {
                yield return new Placement(block, fresh, next);
            }
        }
    }

    public void Delete(Sample[] block) => session.Execute(
        "DELETE FROM blocks WHERE unit = $1 AND boot = $2 AND first_seq = $3 AND start_ms = $4",
        unit, block[0].Boot, block[0].Seq, block.Min(sample => sample.TimeMs));

    /// <param name="run">One boot's samples in sequence order.</param>
    public void Insert(Sample[] run)
    {
        for (int start = 0, end = 1; start < run.Length; start = end++)
        {
            var day = UnixMs.Floor(run[start].TimeMs, UnixMs.Day);
            while (end < run.Length && end - start < BlockCodec.MaxSamples && UnixMs.Floor(run[end].TimeMs, UnixMs.Day) == day)
            {
                end++;
            }

            var block = run[start..end];
            session.Execute(
                "INSERT INTO blocks (unit, boot, first_seq, start_ms, end_ms, data) VALUES ($1, $2, $3, $4, $5, $6)",
                unit, block[0].Boot, block[0].Seq, block.Min(sample => sample.TimeMs), block.Max(sample => sample.TimeMs), BlockCodec.Encode(block));
        }
    }

    /// <summary>The blocks that reach into a range, by their earliest time.</summary>
    public IEnumerable<(long StartMs, Sample[] Samples)> Overlapping(long fromMs, long toMs) => session.Query(
        "SELECT start_ms, data FROM blocks WHERE unit = $1 AND start_ms >= $2 AND start_ms <= $3 AND end_ms >= $4 ORDER BY start_ms",
        row => (row.GetInt64(0), BlockCodec.Decode(row.Bytes(1))), unit, UnixMs.Floor(fromMs, UnixMs.Day), toMs, fromMs);

    private Sample[]? Load(string sql, Sample near) =>
        session.Query(sql, row => BlockCodec.Decode(row.Bytes(0)), unit, near.Boot, near.Seq).FirstOrDefault();

    /// <param name="Block">The stored block that starts before the fresh samples; empty if they start their boot.</param>
    /// <param name="Next">The first sample of the following block.</param>
    internal sealed record Placement(Sample[] Block, List<Sample> Fresh, Sample? Next);
}
