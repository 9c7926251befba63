using Teg.Telemetry;
using Teg.Web.Fleet;

namespace Teg.Web.Alarms;

/// <summary>Stored alarms. Their IDs rise with time, so lists come newest first.</summary>
internal sealed class AlarmBook(TelemetryStore store)
{
    // Kept apart, so that reading the active ones costs the same however long the history grows.
    private const string ActiveKind = "alarm_active";
    private const string ClearedKind = "alarm_cleared";

    public IReadOnlyList<Alarm> Active(string? unitId = null) => List(ActiveKind, unitId, int.MaxValue);

    public IReadOnlyList<Alarm> Cleared(string? unitId, int limit) => List(ClearedKind, unitId, limit);

    public void Raise(Alarm alarm) => store.Records.Put(ActiveKind, alarm.Unit, alarm.Id, alarm);

    public void Clear(Alarm cleared)
    {
        store.Records.Put(ClearedKind, cleared.Unit, cleared.Id, cleared);
        store.Records.Delete(ActiveKind, cleared.Unit, cleared.Id);
    }

    /// <summary>The first acknowledgement stands.</summary>
    public Alarm Acknowledge(string unitId, string alarmId, string by, DateTimeOffset now)
    {
        while (true)
        {
            var active = store.Records.Get<Alarm>(ActiveKind, unitId, alarmId);
            var stored = active ?? store.Records.Get<Alarm>(ClearedKind, unitId, alarmId)
                ?? throw new NotFoundException($"unit '{unitId}' has no alarm '{alarmId}'");
            if (stored.Value.Acknowledged != null)
            {
                return stored.Value;
            }

            var acknowledged = stored.Value with { Acknowledged = now, AcknowledgedBy = by };
            if (store.Records.TryPut(active == null ? ClearedKind : ActiveKind, unitId, alarmId, acknowledged, stored.Revision))
            {
                return acknowledged;
            }
        }
    }

    private List<Alarm> List(string kind, string? unitId, int limit) => [.. store.Records.List<Alarm>(kind, unitId, limit).Select(record => record.Value)];
}
