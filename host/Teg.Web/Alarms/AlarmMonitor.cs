using Microsoft.Extensions.Logging;
using Teg.Telemetry;
using Teg.Web.Integrations;

namespace Teg.Web.Alarms;

/// <summary>Holds each unit's latest sample against the rules.</summary>
internal sealed class AlarmMonitor(
    TelemetryStore store, RuleBook rules, AlarmBook alarms, WebhookOutbox outbox, IntegrationOptions options,
    TimeProvider time, ILogger<AlarmMonitor> logger)
    : LeasedLoop("alarms", store, logger)
{
    // When a whole fleet falls silent at once, the writes are spread over steps so that the lease is renewed between them.
    private const int MostChangesInAStep = 100;

    private readonly TelemetryStore _store = store;
    private readonly AlarmJudge _judge = new(time.GetUtcNow());

    protected override Task<bool> Advance(CancellationToken cancel)
    {
        var changes = _judge.Review(rules.All(), _store.Units.List(), alarms.Active(), time.GetUtcNow());
        foreach (var alarm in changes.Take(MostChangesInAStep))
        {
            // Queued first: a crash between the two writes may then repeat a notice, but cannot lose one.
            if (options.Webhook != null)
            {
                outbox.Add(alarm);
            }

            if (alarm.Cleared == null)
            {
                alarms.Raise(alarm);
            }
            else
            {
                alarms.Clear(alarm);
            }
        }

        return Task.FromResult(changes.Count > MostChangesInAStep);
    }
}
