namespace Teg.Web.Alarms;

/// <summary>One occasion on which a rule held for a unit. Times are the host's. A fault rule raises one alarm for each fault.</summary>
internal sealed record Alarm(string Id, string Unit, string UnitName, string RuleId, string RuleName, string? Fault, string Message, DateTimeOffset Raised)
{
    public DateTimeOffset? Cleared { get; init; }

    public DateTimeOffset? Acknowledged { get; init; }

    public string? AcknowledgedBy { get; init; }
}
