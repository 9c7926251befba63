using Teg.Common;
using Teg.Telemetry.Databases;

namespace Teg.Telemetry;

/// <summary>Charts, energy and events, from roll-ups. Every range runs from its start to just before its end.</summary>
public sealed class HistoryStore
{
    public const int MaxPoints = 10_000;
    private const string GrossName = "p_teg_w";

    private static readonly long[] RoundBucketsS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 300, 600, 900, 1800, 2700, 3600, 7200, 10800, 14400];

    private readonly Database _database;
    private readonly UnitStore _units;
    private readonly SampleStore _samples;

    internal HistoryStore(Database database, UnitStore units, SampleStore samples) => (_database, _units, _samples) = (database, units, samples);

    public static IReadOnlyList<string> Channels { get; } = [.. SampleFields.Names.Where((_, index) => Rollup.IsChannel(index)), GrossName];

    /// <summary>About <paramref name="maxPoints"/> buckets at most, of a round width, that cover the range.</summary>
    public Series Series(string unitId, IEnumerable<string> channels, DateTimeOffset from, DateTimeOffset to, int maxPoints = 1000)
    {
        var wanted = channels.Distinct().ToDictionary(name => name, ChannelIndex);
        var bucketMs = BucketMs((long)(to - from).TotalMilliseconds / Math.Clamp(maxPoints, 1, MaxPoints));
        var (fromMs, toMs) = (UnixMs.Floor(from.ToUnixTimeMilliseconds(), bucketMs), UnixMs.Ceiling(to.ToUnixTimeMilliseconds(), bucketMs));
        var filled = bucketMs < UnixMs.Minute ? FromSamples(unitId, fromMs, toMs, bucketMs) : FromRollups(unitId, fromMs, toMs, bucketMs);
        var buckets = filled.InOrder().Where(bucket => bucket.Rollup.HasValues).ToList();
        float?[] Column(int channel, Func<Rollup.Statistic, float> pick) =>
            [.. buckets.Select(bucket => bucket.Rollup[channel].Weight > 0 ? pick(bucket.Rollup[channel]) : (float?)null)];
        return new Series(bucketMs / 1000.0, [.. buckets.Select(bucket => bucket.StartMs)], wanted.ToDictionary(
            pair => pair.Key,
            pair => new SeriesColumn(Column(pair.Value, s => s.Min), Column(pair.Value, s => s.Mean), Column(pair.Value, s => s.Max))));
    }

    /// <summary>Counts the minutes that start in the range.</summary>
    public Energy Energy(string unitId, DateTimeOffset from, DateTimeOffset to) => SumEnergy(unitId, from, to).GetValueOrDefault(unitId);

    /// <summary>By unit ID, for the units that have data in the range.</summary>
    public IReadOnlyDictionary<string, Energy> FleetEnergy(DateTimeOffset from, DateTimeOffset to) => SumEnergy(null, from, to);

    /// <summary>The days from <paramref name="first"/> to <paramref name="last"/> that have data.</summary>
    public IReadOnlyList<DayEnergy> DailyEnergy(string unitId, DateOnly first, DateOnly last, TimeZoneInfo zone)
    {
        // A day's margin either side covers every zone.
        var epochDay = DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;
        var (fromMs, toMs) = ((Math.Max(2, first.DayNumber) - epochDay - 1) * UnixMs.Day, (last.DayNumber - epochDay + 2) * UnixMs.Day);
        var quarters = _database.Query(
            "SELECT start_ms, gross_wh, pump_wh FROM rollups WHERE unit = $1 AND width_ms = $2 AND start_ms >= $3 AND start_ms < $4 ORDER BY start_ms",
            row => (
                Day: DateOnly.FromDateTime(TimeZoneInfo.ConvertTimeFromUtc(UnixMs.ToTime(row.GetInt64(0)).UtcDateTime, zone)),
                Energy: new Energy(row.GetDouble(1), row.GetDouble(2))),
            _units.Key(unitId) ?? -1, RollupWriter.QuarterHourMs, fromMs, toMs);
        return [.. quarters.Where(quarter => quarter.Day >= first && quarter.Day <= last)
            .GroupBy(quarter => quarter.Day, quarter => quarter.Energy).Select(day => new DayEnergy(day.Key, Total(day)))];
    }

    /// <summary>The newest <paramref name="limit"/> events of the range, oldest first.</summary>
    public IReadOnlyList<UnitEvent> Events(string unitId, DateTimeOffset from, DateTimeOffset to, int limit = 1000)
    {
        var unit = _units.Key(unitId) ?? -1;
        using var session = _database.Open(Access.Statement);
        return new EventTable(session, unit).Read(from.ToUnixTimeMilliseconds(), to.ToUnixTimeMilliseconds(), limit);
    }

    /// <summary>The times of the unit's earliest and latest samples; null if it has none.</summary>
    public (DateTimeOffset First, DateTimeOffset Last)? Extent(string unitId)
    {
        var unit = _units.Key(unitId) ?? -1;
        using var session = _database.Open(Access.Snapshot);
        var times = Journal.Read(session, unit).ConvertAll(sample => sample.TimeMs);
        if (session.Number("SELECT max(start_ms) FROM blocks WHERE unit = $1", unit) is { } lastStartMs)
        {
            times.Add(session.Number("SELECT min(start_ms) FROM blocks WHERE unit = $1", unit)!.Value);
            times.Add(session.Number("SELECT max(end_ms) FROM blocks WHERE unit = $1 AND start_ms >= $2", unit, lastStartMs - UnixMs.Day)!.Value);
        }

        return times.Count == 0 ? null : (UnixMs.ToTime(times.Min()), UnixMs.ToTime(times.Max()));
    }

    private static int ChannelIndex(string name) =>
        name == GrossName ? Rollup.GrossChannel
        : SampleFields.IndexByName.TryGetValue(name, out var index) && Rollup.IsChannel(index) ? index
        : throw new InputException($"there is no channel '{name}'");

    private static long BucketMs(long leastMs) =>
        RoundBucketsS.Select(seconds => seconds * 1000).FirstOrDefault(ms => ms >= leastMs, UnixMs.Ceiling(leastMs, RollupWriter.WidthsMs[^1]));

    // Taking back a late sample's successor's share can leave a rounding error below zero.
    private static Energy Total(IEnumerable<Energy> parts) =>
        new(Math.Max(0, parts.Sum(part => part.GrossWh)), Math.Max(0, parts.Sum(part => part.PumpWh)));

    private RollupSet FromSamples(string unitId, long fromMs, long toMs, long bucketMs)
    {
        // A summary is stamped at its end, which may lie beyond the range.
        var buckets = new RollupSet(bucketMs);
        foreach (var sample in _samples.Around(unitId, fromMs, toMs + SampleEnergy.LongestStepMs))
        {
            foreach (var (startMs, weight) in Rollup.Cover(sample, bucketMs))
            {
                if (startMs >= fromMs && startMs < toMs)
                {
                    buckets.At(startMs).Add(sample, weight);
                }
            }
        }

        return buckets;
    }

    private RollupSet FromRollups(string unitId, long fromMs, long toMs, long bucketMs)
    {
        var buckets = new RollupSet(bucketMs);
        var unit = _units.Key(unitId) ?? -1;
        using var session = _database.Open(Access.Statement);
        foreach (var (startMs, data) in session.Query(
            "SELECT start_ms, data FROM rollups WHERE unit = $1 AND width_ms = $2 AND start_ms >= $3 AND start_ms < $4",
            row => (row.GetInt64(0), row.Bytes(1)), unit, RollupWriter.WidthsMs.Last(widthMs => bucketMs % widthMs == 0), fromMs, toMs))
        {
            buckets.At(startMs).AddEncoded(data);
        }

        return buckets;
    }

    private Dictionary<string, Energy> SumEnergy(string? unitId, DateTimeOffset from, DateTimeOffset to)
    {
        // CROSS JOIN keeps SQLite from scanning the roll-ups of all time.
        var sql = $"""
            SELECT u.name, sum(r.gross_wh), sum(r.pump_wh) FROM units u CROSS JOIN rollups r
            WHERE r.unit = u.id AND r.width_ms = $1 AND r.start_ms >= $2 AND r.start_ms < $3 AND u.name {(unitId == null ? "<>" : "=")} $4 GROUP BY u.name
            """;
        using var session = _database.Open(Access.Snapshot);
        return Tile(UnixMs.Ceiling(from.ToUnixTimeMilliseconds(), UnixMs.Minute), UnixMs.Ceiling(to.ToUnixTimeMilliseconds(), UnixMs.Minute), RollupWriter.WidthsMs)
            .SelectMany(tile => session.Query(
                sql, row => (Unit: row.GetString(0), Energy: new Energy(row.GetDouble(1), row.GetDouble(2))), tile.WidthMs, tile.FromMs, tile.ToMs, unitId ?? ""))
            .GroupBy(part => part.Unit, part => part.Energy).ToDictionary(unit => unit.Key, Total);
    }

    /// <summary>Covers a range with the widest roll-ups that fit, and narrower ones at its ends.</summary>
    private static IEnumerable<(long WidthMs, long FromMs, long ToMs)> Tile(long fromMs, long toMs, long[] widthsMs)
    {
        if (fromMs >= toMs)
        {
            return [];
        }

        var (start, end) = (UnixMs.Ceiling(fromMs, widthsMs[^1]), UnixMs.Floor(toMs, widthsMs[^1]));
        return start >= end
            ? Tile(fromMs, toMs, widthsMs[..^1])
            : [.. Tile(fromMs, start, widthsMs[..^1]), (widthsMs[^1], start, end), .. Tile(end, toMs, widthsMs[..^1])];
    }
}
