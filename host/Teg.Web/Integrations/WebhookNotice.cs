using Teg.Web.Alarms;
using Teg.Web.Fleet;

namespace Teg.Web.Integrations;

/// <summary>The body of a webhook. <paramref name="Id"/> is the same in every retry; <paramref name="Text"/> is what chat services show.</summary>
internal sealed record WebhookNotice(string Id, string Event, string Text, Alarm Alarm)
{
    public static WebhookNotice Of(Alarm alarm)
    {
        var unit = Wording.Unit(alarm.Unit, alarm.UnitName);
        return alarm.Cleared == null
            ? new WebhookNotice(alarm.Id + "-raised", "raised", $"{unit}: {alarm.RuleName}. {alarm.Message}", alarm)
            : new WebhookNotice(alarm.Id + "-cleared", "cleared", $"{unit}: cleared: {alarm.RuleName}. {alarm.Message}", alarm);
    }
}
