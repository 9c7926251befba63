using Teg.Common;
using Teg.Telemetry.Databases;

namespace Teg.Telemetry;

/// <summary>Backs up, restores and moves stores, of either kind, while servers use them.</summary>
public static class StoreCopy
{
    private static readonly (string Table, string[] Columns, string Filter)[] PlainTables =
    [
        ("accounts", ["name", "role", "secret_hash", "changed_ms"], ""),
        ("commands", ["unit_name", "id", "body", "sent_by", "created_ms", "expires_ms", "status", "refusal", "answered_ms"], ""),

        // Two stores with one name on a broker would each get half the samples.
        ("records", ["kind", "unit_name", "name", "body", "revision", "format_version", "updated_ms"], $" WHERE kind <> '{OutsideBroker.GroupRecordKind}'"),
    ];

    /// <summary>Writes the store as one SQLite file, which appears only when it is whole.</summary>
    public static void Backup(TelemetryStore store, string path)
    {
        if (Path.Exists(path))
        {
            throw new InputException($"{path} exists already; a backup never overwrites");
        }

        var draft = Path.GetFullPath($"{path}.{Environment.ProcessId}.tmp");
        if (!Directory.Exists(Path.GetDirectoryName(draft)))
        {
            throw new InputException($"cannot write {path}: its folder does not exist");
        }

        try
        {
            WriteSqliteFile(store, draft);
            using (var written = File.Open(draft, FileMode.Open))
            {
                written.Flush(flushToDisk: true);
            }

            File.Move(draft, path);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Adds what a backup holds and the store lacks. The file is only read.</summary>
    /// <param name="open">Opens the store, and is called only once the backup has proved sound.</param>
    public static CopyResult Restore(string path, Func<TelemetryStore> open)
    {
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
        {
            throw new InputException($"backup {path} {(File.Exists(path) ? "is empty" : Directory.Exists(path) ? "is a folder" : "does not exist")}");
        }

        // Opening may upgrade a store, so a copy is opened.
        var scratch = Directory.CreateTempSubdirectory("teg-restore-");
        try
        {
            var copy = new FileInfo(path).CopyTo(Path.Combine(scratch.FullName, "teg.db"));
            copy.IsReadOnly = false;
            if (File.Exists(path + "-wal"))
            {
                new FileInfo(path + "-wal").CopyTo(copy.FullName + "-wal").IsReadOnly = false;
            }

            using var backup = new TelemetryStore(new SqliteDatabase(copy.FullName, "backup " + path));
            if (backup.Database.Query("PRAGMA quick_check(1)", row => row.GetString(0)) is [not "ok" and var damage, ..])
            {
                throw new InputException($"backup {path} is damaged: {damage.ReplaceLineEndings(" ")}");
            }

            using var store = open();
            return Merge(backup, store);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>Adds what the target lacks and changes nothing that it has, so it is safe to repeat.</summary>
    public static CopyResult Merge(TelemetryStore source, TelemetryStore target)
    {
        foreach (var (table, columns, filter) in PlainTables)
        {
            using var reading = source.Database.Open(Access.Snapshot);
            var rows = reading.Query($"SELECT {string.Join(", ", columns)} FROM {table}{filter}", row => columns.Select((_, i) => row.GetValue(i)).ToArray());
            var insert = Database.InsertSql(table, columns) + " ON CONFLICT DO NOTHING";
            foreach (var chunk in rows.Chunk(1000))
            {
                target.Database.Write(session => Array.ForEach(chunk, row => session.Execute(insert, row)));
            }
        }

        var units = source.Database.Query(
            "SELECT name, display_name, reported, last_seen_ms FROM units ORDER BY id",
            row => (Id: row.GetString(0), Name: row.TextOrNull(1), Reported: row.TextOrNull(2), SeenMs: row.NumberOrNull(3)));
        var (added, held) = (0L, 0L);
        foreach (var unit in units)
        {
            target.Database.Execute(
                "UPDATE units SET display_name = coalesce(display_name, $2), reported = coalesce(reported, $3), last_seen_ms = coalesce(last_seen_ms, $4) WHERE id = $1",
                target.Units.KeyOrCreate(unit.Id), unit.Name, unit.Reported, unit.SeenMs);
            var result = target.Samples.Append(unit.Id, source.Samples.Read(unit.Id));
            (added, held) = (added + result.Added, held + result.Duplicates);
        }

        return new CopyResult(units.Count, added, held);
    }

    private static void WriteSqliteFile(TelemetryStore store, string path)
    {
        if (store.Database is SqliteDatabase)
        {
            using var session = store.Database.Open(Access.Statement);
            session.Execute("VACUUM INTO $1", path);
        }
        else
        {
            using var backup = new TelemetryStore(new SqliteDatabase(path));
            Merge(store, backup);
        }
    }
}
