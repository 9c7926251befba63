using System.Collections.Concurrent;

namespace Teg.Telemetry.Databases;

/// <summary>PostgreSQL's partitions of the time-ordered tables: one a month, made when first needed.</summary>
internal sealed class MonthPartitions(Database database)
{
    // Times from a wrong clock share one partition at either end, so they cannot make tables without limit.
    private const int FirstYear = 2015;
    private const int LastYear = 2059;

    private static readonly string[] Tables = ["blocks", "rollups"];

    private readonly ConcurrentDictionary<Partition, bool> _known = new();

    public void Ensure(IEnumerable<long> timesMs)
    {
        foreach (var partition in timesMs.Select(ms => UnixMs.Floor(ms, UnixMs.Day)).Distinct().Select(Holding).Distinct())
        {
            if (_known.ContainsKey(partition))
            {
                continue;
            }

            database.Write(session => Create(session, partition));

            // Another process's retention may drop a past month at any time.
            if (partition.EndMs > UnixMs.Now)
            {
                _known[partition] = true;
            }
        }
    }

    public void DropBefore(long cutoffMs)
    {
        var existing = database.Query("SELECT CAST(tablename AS TEXT) FROM pg_tables WHERE schemaname = current_schema()", row => row.GetString(0));
        for (var partition = Holding(long.MinValue); partition.EndMs <= cutoffMs; partition = Holding(partition.EndMs))
        {
            var names = Tables.Select(partition.NameIn).Where(existing.Contains).ToList();
            if (names.Count > 0)
            {
                // Waiting behind a long export would hold up every writer.
                database.Execute($"SET LOCAL lock_timeout = '1s'; DROP TABLE IF EXISTS {string.Join(", ", names)}");
                _known.TryRemove(partition, out _);
            }
        }
    }

    private void Create(DbSession session, Partition partition)
    {
        database.LockSchema(session);
        foreach (var table in Tables)
        {
            var name = partition.NameIn(table);
            if (session.Number("SELECT count(*) FROM pg_tables WHERE schemaname = current_schema() AND tablename = $1", name) == 0)
            {
                // Attaching, unlike CREATE TABLE ... PARTITION OF, does not wait for readers.
                session.Execute($"CREATE TABLE {name} (LIKE {table})");
                session.Execute($"ALTER TABLE {table} ATTACH PARTITION {name} FOR VALUES FROM ('{partition.StartMs}') TO ('{partition.EndMs}')");
            }
        }
    }

    private static Partition Holding(long ms)
    {
        var (first, last) = (MonthStartMs(FirstYear, 0), MonthStartMs(LastYear + 1, 0));
        if (ms < first || ms >= last)
        {
            return ms < first ? new Partition("early", long.MinValue, first) : new Partition("late", last, long.MaxValue);
        }

        var time = UnixMs.ToTime(ms);
        return new Partition($"{time.Year}_{time.Month:D2}", MonthStartMs(time.Year, time.Month - 1), MonthStartMs(time.Year, time.Month));
    }

    private static long MonthStartMs(int year, int monthsOn) =>
        new DateTimeOffset(year, 1, 1, 0, 0, 0, TimeSpan.Zero).AddMonths(monthsOn).ToUnixTimeMilliseconds();

    private sealed record Partition(string Suffix, long StartMs, long EndMs)
    {
        public string NameIn(string table) => $"{table}_{Suffix}";
    }
}
