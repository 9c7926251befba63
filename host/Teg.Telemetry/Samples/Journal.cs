using System.Diagnostics;
using Teg.Telemetry.Databases;

namespace Teg.Telemetry;

/// <summary>
/// Where samples are first committed. Appending is cheap whatever the size of the store; folding a unit's samples
/// into blocks and roll-ups comes later, many at a time. Readers of samples look here too.
/// </summary>
internal sealed class Journal(Database database)
{
    private const int SamplesPerRow = 32;
    private const int RowsPerFold = 256;

    private static readonly string[] Columns = ["unit", "received_ms", "data"];

    public static void Append(DbSession session, IEnumerable<(long Unit, IEnumerable<Sample> Samples)> units, long receivedMs) =>
        session.Database.BulkInsert(session, "journal", Columns, units.SelectMany(
            unit => unit.Samples.Chunk(SamplesPerRow).Select(row => new object[] { unit.Unit, receivedMs, BlockCodec.Encode(row) })));

    public static List<Sample> Read(DbSession session, long unit) =>
        [.. session.Query("SELECT data FROM journal WHERE unit = $1 ORDER BY id", row => BlockCodec.Decode(row.Bytes(0)), unit).SelectMany(row => row)];

    /// <summary>Folds what is waiting, in short transactions so that ingest gets its turns. Processes share the work.</summary>
    public Progress Fold(CancellationToken cancel = default)
    {
        var waiting = new Queue<(long Unit, long Rows)>(
            database.Query("SELECT unit, count(*) FROM journal GROUP BY unit ORDER BY unit", row => (row.GetInt64(0), row.GetInt64(1))));
        var (units, duplicates) = (waiting.Count, 0L);
        while (waiting.Count > 0 && !cancel.IsCancellationRequested)
        {
            duplicates += database.Write(session => FoldSlice(session, waiting), Access.Rearrange);
        }

        return new Progress(units, duplicates);
    }

    private int FoldSlice(DbSession session, Queue<(long Unit, long Rows)> waiting)
    {
        var (clock, duplicates) = (Stopwatch.StartNew(), 0);
        do
        {
            var (unit, rows) = waiting.Dequeue();
            duplicates += FoldUnit(session, unit);
            if (rows > RowsPerFold)
            {
                waiting.Enqueue((unit, rows - RowsPerFold));
            }
        }
        while (waiting.Count > 0 && clock.Elapsed < database.WorkSlice);
        return duplicates;
    }

    private int FoldUnit(DbSession session, long unit)
    {
        if (session.Number("SELECT id FROM units WHERE id = $1" + database.ForUpdateIfFree, unit) == null)
        {
            return 0;
        }

        var rows = session.Query(
            $"DELETE FROM journal WHERE id IN (SELECT id FROM journal WHERE unit = $1 ORDER BY id LIMIT {RowsPerFold}) RETURNING id, received_ms, data",
            row => (Id: row.GetInt64(0), ReceivedMs: row.GetInt64(1), Samples: BlockCodec.Decode(row.Bytes(2))), unit).OrderBy(row => row.Id).ToList();
        var samples = rows.SelectMany(row => row.Samples).ToList();
        return rows.Count == 0 ? 0 : samples.Count - SampleFolder.Fold(session, unit, samples, rows.Max(row => row.ReceivedMs));
    }

    internal readonly record struct Progress(int Units, long Duplicates);
}
