using Teg.Telemetry.Databases;

namespace Teg.Telemetry;

/// <summary>
/// Merges samples into one unit's blocks, roll-ups and events. Energy and events belong to a sample and the one
/// before it in its boot, so a late sample takes over its successor's share: the order of arrival never shows.
/// </summary>
internal sealed class SampleFolder
{
    // A block this full is left alone when samples only follow it: writing it again would cost more than it saves.
    private const int FullEnough = BlockCodec.MaxSamples / 2;

    private readonly BlockTable _blocks;
    private readonly RollupWriter _rollups;
    private readonly EventTable _events;

    private SampleFolder(DbSession session, long unit) =>
        (_blocks, _rollups, _events) = (new BlockTable(session, unit), new RollupWriter(session, unit), new EventTable(session, unit));

    /// <summary>The caller holds the unit's row lock.</summary>
    /// <returns>How many of the samples were new.</returns>
    public static int Fold(DbSession session, long unit, IReadOnlyList<Sample> samples, long? receivedMs)
    {
        session.Database.PrepareFor(samples.SelectMany(sample => new[] { sample.TimeMs, sample.TimeMs - SampleEnergy.ReachMs(sample) }));
        var folder = new SampleFolder(session, unit);
        var added = new List<Sample>(samples.Count);
        foreach (var placement in folder._blocks.Place(samples))
        {
            folder.Merge(placement);
            added.AddRange(placement.Fresh);
        }

        folder._rollups.Flush();
        UnitStore.NoteSamples(session, unit, added, receivedMs);
        return added.Count;
    }

    private void Merge(BlockTable.Placement placement)
    {
        var (block, fresh, next) = placement;
        var merged = new List<Sample>(block.Length + fresh.Count);
        var taken = 0;
        for (var held = 0; held <= block.Length; held++)
        {
            var (before, after) = (held > 0 ? block[held - 1] : null, held < block.Length ? block[held] : next);
            var previous = before;
            for (; taken < fresh.Count && (after == null || fresh[taken].Seq < after.Seq); taken++)
            {
                _rollups.AddValues(fresh[taken]);
                Link(previous, fresh[taken]);
                merged.Add(previous = fresh[taken]);
            }

            if (after != null && previous != before)
            {
                _rollups.AddEnergy(before, after, sign: -1);
                _events.Remove(after);
                Link(previous, after);
            }

            if (held < block.Length)
            {
                merged.Add(block[held]);
            }
        }

        var keepBlock = block.Length == 0 || block.Length >= FullEnough && fresh[0].Seq > block[^1].Seq;
        if (!keepBlock)
        {
            _blocks.Delete(block);
        }

        _blocks.Insert([.. keepBlock ? fresh : merged]);
    }

    private void Link(Sample? previous, Sample sample)
    {
        _rollups.AddEnergy(previous, sample, sign: 1);
        _events.Add(previous, sample);
    }
}
