using Teg.Telemetry;
using Teg.Web.Alarms;

namespace Teg.Web.Integrations;

/// <summary>Notices that the webhook has yet to take. They are stored, so they outlive a restart.</summary>
internal sealed class WebhookOutbox(TelemetryStore store)
{
    private const string Kind = "webhook_notice";

    public void Add(Alarm alarm) => store.Records.Add(Kind, "", WebhookNotice.Of(alarm));

    public StoredRecord<WebhookNotice>? Oldest() => store.Records.List<WebhookNotice>(Kind, "", int.MaxValue) is [.., var oldest] ? oldest : null;

    public void Remove(StoredRecord<WebhookNotice> notice) => store.Records.Delete(Kind, "", notice.Key);
}
