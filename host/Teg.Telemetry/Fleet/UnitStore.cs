using System.Collections.Concurrent;
using System.Data.Common;
using Teg.Common;
using Teg.Model;
using Teg.Model.Json;
using Teg.Model.Messages;
using Teg.Telemetry.Databases;

namespace Teg.Telemetry;

/// <summary>Every unit that was enrolled, heard or imported, as it is now.</summary>
public sealed class UnitStore
{
    public const int MaxNameLength = 200;

    private const string Select = """
        SELECT u.name, u.display_name, a.changed_ms, u.online, u.last_seen_ms, u.last_sample, u.reported, j.received_ms, j.data
        FROM units u
        LEFT JOIN accounts a ON a.name = u.name AND a.role = 'Unit' AND a.secret_hash IS NOT NULL
        LEFT JOIN journal j ON j.id = (SELECT max(id) FROM journal WHERE unit = u.id)
        """;

    private readonly Database _database;

    // Units are never deleted, so a key once read stays true.
    private readonly ConcurrentDictionary<string, long> _keys = new();

    // The fleet is listed every second, and settings rarely change.
    private readonly ConcurrentDictionary<string, (string Json, SettingsReport? Report)> _reports = new();

    internal UnitStore(Database database) => _database = database;

    public IReadOnlyList<UnitInfo> List() => _database.Query(Select + " ORDER BY u.name", Read);

    public UnitInfo? Find(string id) => _database.Query(Select + " WHERE u.name = $1", Read, id).FirstOrDefault();

    public void Rename(string id, string name)
    {
        CheckName(name);
        _database.Execute("UPDATE units SET display_name = $2 WHERE id = $1", KeyOrCreate(id), name == "" ? null : name);
    }

    public void SetOnline(string id, bool online)
    {
        var unit = KeyOrCreate(id);
        _database.Write(session => SetOnline(session, unit, online));
    }

    public void Report(string id, SettingsReport report)
    {
        var unit = KeyOrCreate(id);
        _database.Write(session => Report(session, unit, report));
    }

    internal static void CheckName(string name)
    {
        if (name.Length > MaxNameLength)
        {
            throw new InputException($"the name is over the limit of {MaxNameLength} characters");
        }
    }

    internal static void SetOnline(DbSession session, long unit, bool online) =>
        session.Execute("UPDATE units SET online = $2 WHERE id = $1", unit, online ? 1L : 0L);

    internal static void Report(DbSession session, long unit, SettingsReport report) =>
        session.Execute("UPDATE units SET reported = $2, last_seen_ms = $3 WHERE id = $1", unit, report.ToJson(), UnixMs.Now);

    /// <summary>Keeps other writers of this unit waiting until the commit.</summary>
    internal static void Lock(DbSession session, long unit) => session.Number("SELECT id FROM units WHERE id = $1" + session.Database.ForUpdate, unit);

    internal static void NoteSamples(DbSession session, long unit, IEnumerable<Sample> added, long? receivedMs)
    {
        var (seenMs, held) = session.Query(
            "SELECT last_seen_ms, last_sample FROM units WHERE id = $1", row => (row.NumberOrNull(0), row.BytesOrNull(1)), unit).Single();
        var latest = Latest(Decode(held).Concat(added));
        session.Execute(
            "UPDATE units SET last_seen_ms = $2, last_sample = $3 WHERE id = $1", unit, Later(seenMs, receivedMs), latest == null ? null : BlockCodec.Encode([latest]));
    }

    internal void SetAllOffline() => _database.Execute("UPDATE units SET online = 0 WHERE online <> 0");

    internal long? Key(string id)
    {
        if (_keys.TryGetValue(id, out var known))
        {
            return known;
        }

        return _database.Query("SELECT id FROM units WHERE name = $1", row => row.GetInt64(0), id) is [var found] ? _keys[id] = found : null;
    }

    internal long KeyOrCreate(string id)
    {
        if (Key(id) is { } key)
        {
            return key;
        }

        _database.Execute("INSERT INTO units (name) VALUES ($1) ON CONFLICT DO NOTHING", UnitId.Check(id));
        return Key(id)!.Value;
    }

    private static long? Later(long? first, long? second) => first == null || second > first ? second : first;

    private static Sample[] Decode(byte[]? block) => block == null ? [] : BlockCodec.Decode(block);

    /// <summary>Within a boot the sequence decides, and between boots the time, unless a clock was ahead of ours.</summary>
    private static Sample? Latest(IEnumerable<Sample> samples)
    {
        var nowMs = UnixMs.Now;
        Sample? latest = null;
        foreach (var sample in samples)
        {
            var newer = latest == null || (sample.Boot == latest.Boot ? sample.Seq > latest.Seq
                : Math.Max(sample.TimeMs, latest.TimeMs) > nowMs || sample.TimeMs == latest.TimeMs ? sample.Boot > latest.Boot
                : sample.TimeMs > latest.TimeMs);
            latest = newer ? sample : latest;
        }

        return latest;
    }

    private UnitInfo Read(DbDataReader row)
    {
        var id = row.GetString(0);
        var reported = row.TextOrNull(6) is { } json ? ParseReport(id, json) : null;
        var ownName = reported?.Settings.Name is { } name and not ("" or "unit") ? name : id;
        return new UnitInfo(
            id, row.TextOrNull(1) ?? ownName, Enrolled: !row.IsDBNull(2), Online: row.GetInt64(3) != 0,
            UnixMs.ToTime(Later(row.NumberOrNull(4), row.NumberOrNull(7))), Latest([.. Decode(row.BytesOrNull(5)), .. Decode(row.BytesOrNull(8))]), reported);
    }

    private SettingsReport? ParseReport(string id, string json)
    {
        if (_reports.TryGetValue(id, out var cached) && cached.Json == json)
        {
            return cached.Report;
        }

        SettingsReport? report;
        try
        {
            report = SettingsReport.Read(JsonParser.ParseMap(json));
        }
        catch (BadDataException)
        {
            // A later version on the same store wrote keys that this one does not know.
            report = null;
        }

        _reports[id] = (json, report);
        return report;
    }
}
