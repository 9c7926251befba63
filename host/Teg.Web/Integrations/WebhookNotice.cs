using Teg.Web.Alarms;

namespace Teg.Web.Integrations;

/// <summary>The body of a webhook. <paramref name="Id"/> is the same in every retry; <paramref name="Text"/> is what chat services show.</summary>
internal sealed record WebhookNotice(string Id, string Event, string Text, Alarm Alarm)
{
    public static WebhookNotice Of(Alarm alarm) => alarm.Cleared == null
        ? new WebhookNotice(alarm.Id + "-raised", "raised", $"{alarm.UnitName}: {alarm.RuleName}. {alarm.Message}", alarm)
        : new WebhookNotice(alarm.Id + "-cleared", "cleared", $"{alarm.UnitName}: cleared: {alarm.RuleName}. {alarm.Message}", alarm);
}
