using System.Text.Json;
using Teg.Common;
using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Telemetry;

namespace Teg.Supervision.Versions;

/// <summary>Numbers, sends and remembers every version of a unit's settings.</summary>
internal sealed class SettingsLedger(TelemetryStore store)
{
    private const string Kind = "settings_version";
    private const int Depth = 200;

    // How long a unit's report may trail its acknowledgement, or a command its version's record.
    private static readonly TimeSpan Grace = TimeSpan.FromMinutes(1);

    public IReadOnlyList<SettingsChange> History(UnitInfo unit, int limit) =>
        [.. Records(unit.Id, limit).Prepend(Unrecorded(unit)).OfType<VersionRecord>().Take(limit).Select(record => Describe(unit.Id, record))];

    public SettingsChange? Find(string unitId, int version) =>
        store.Records.Get<VersionRecord>(Kind, unitId, Key(version)) is { } stored ? Describe(unitId, stored.Value) : null;

    /// <summary>What the unit will run once it has had everything that is waiting for it.</summary>
    public UnitSettings? Latest(UnitInfo unit) => InFlight(unit) is { } record ? Settings(record) : unit.Reported?.Settings.Copy();

    public SettingsChange Send(UnitInfo unit, UnitSettings settings, string by, string reason)
    {
        var json = UnitFile.Parse(settings.ToJson(), "settings for " + unit.Id).ToJson();
        Adopt(unit);
        VersionRecord record;
        do
        {
            var version = Math.Max(unit.Reported?.SettingsVersion ?? 0, Records(unit.Id, 1).FirstOrDefault()?.Version ?? 0) + 1;
            record = new VersionRecord(version, DateTimeOffset.UtcNow, unit.LastSample?.Time, by, reason, json, Sent: true);
        }
        while (!store.Records.TryPut(Kind, unit.Id, Key(record.Version), record, expectedRevision: 0));

        try
        {
            var command = new UnitCommand { Kind = CommandKind.Settings, SettingsVersion = record.Version, Settings = settings };
            record = record with { CommandId = store.Commands.Send(unit.Id, command, by).Id };
        }
        catch (InputException)
        {
            store.Records.Delete(Kind, unit.Id, Key(record.Version));
            throw;
        }

        store.Records.Put(Kind, unit.Id, Key(record.Version), record);
        return Describe(unit.Id, record);
    }

    /// <summary>Sends an earlier version again under a new number; by default the last that differs and was not itself rolled back.</summary>
    public SettingsChange RollBack(UnitInfo unit, string by, int? toVersion, string? why = null)
    {
        Adopt(unit);
        var accepted = Records(unit.Id, Depth).Where(record => Describe(unit.Id, record).Status != ChangeStatus.Refused).ToList();
        var target = toVersion is { } version
            ? store.Records.Get<VersionRecord>(Kind, unit.Id, Key(version))?.Value
                ?? throw new InputException($"unit '{unit.Id}' has no settings version {version}")
            : accepted.Find(record => !record.RolledBack && record.SettingsJson != accepted[0].SettingsJson)
                ?? throw new InputException($"unit '{unit.Id}' has no earlier settings to go back to");
        var change = Send(unit, Settings(target), by, $"back to version {target.Version}{(why == null ? "" : ": " + why)}");
        foreach (var undone in accepted.Where(record => record.Version > target.Version && !record.RolledBack))
        {
            store.Records.Put(Kind, unit.Id, Key(undone.Version), undone with { RolledBack = true });
        }

        return change;
    }

    private static string Key(int version) => $"{version:D10}";

    private static UnitSettings Settings(VersionRecord record) => UnitFile.Parse(record.SettingsJson, $"settings version {record.Version}");

    private IEnumerable<VersionRecord> Records(string unitId, int limit) =>
        store.Records.List<VersionRecord>(Kind, unitId, limit).Select(stored => stored.Value);

    private CommandEntry? Command(string unitId, VersionRecord record) => record.CommandId is { } id ? store.Commands.Find(unitId, id) : null;

    private VersionRecord? NewestAccepted(string unitId) =>
        Records(unitId, 20).FirstOrDefault(record => Describe(unitId, record).Status != ChangeStatus.Refused);

    /// <summary>The newest version, if the unit's report cannot be expected to show it yet.</summary>
    private VersionRecord? InFlight(UnitInfo unit) =>
        NewestAccepted(unit.Id) is { Sent: true } record
        && (unit.Reported == null
            || (unit.Reported.SettingsVersion != record.Version && !(Command(unit.Id, record)?.Answered < DateTimeOffset.UtcNow - Grace)))
            ? record
            : null;

    /// <summary>The settings on the unit, if they did not come from here: it was flashed, or had another host.</summary>
    private VersionRecord? Unrecorded(UnitInfo unit)
    {
        if (unit.Reported is not { } report || InFlight(unit) != null
            || (NewestAccepted(unit.Id) is { } newest && Settings(newest).ToJson() == report.Settings.ToJson()))
        {
            return null;
        }

        var version = Math.Max(report.SettingsVersion, Records(unit.Id, 1).FirstOrDefault()?.Version + 1 ?? 0);
        var seen = unit.LastSeen ?? DateTimeOffset.UtcNow;
        return new VersionRecord(version, seen, null, "unit", "found on the unit", report.Settings.ToJson(), Sent: false);
    }

    private void Adopt(UnitInfo unit)
    {
        if (Unrecorded(unit) is { } found)
        {
            store.Records.TryPut(Kind, unit.Id, Key(found.Version), found, expectedRevision: 0);
        }
    }

    private SettingsChange Describe(string unitId, VersionRecord record)
    {
        var command = Command(unitId, record);
        var (status, refusal) = command?.Status switch
        {
            CommandStatus.Refused => (ChangeStatus.Refused, command.Refusal),
            _ when record.RolledBack => (ChangeStatus.RolledBack, null),
            CommandStatus.Acknowledged => (ChangeStatus.Acknowledged, null),
            null when !record.Sent => (ChangeStatus.Acknowledged, null),
            null when record.Created < DateTimeOffset.UtcNow - Grace => (ChangeStatus.Refused, "the host stopped before it had queued this"),
            _ => (ChangeStatus.Pending, (string?)null),
        };
        return new SettingsChange(
            record.Version, record.Created, record.SampleTime, record.By, record.Reason, status, refusal,
                JsonSerializer.Deserialize<JsonElement>(record.SettingsJson));
    }
}
