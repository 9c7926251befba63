using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Teg.Web.Alarms;
using Teg.Web.Security;

namespace Teg.Web.Api;

internal static class AlarmRoutes
{
    private const int MostCleared = 200;

    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/alarms", (AlarmBook alarms, string? unit) => alarms.Active(unit).Concat(alarms.Cleared(unit, MostCleared)))
            .WithSummary($"The active alarms, then the last {MostCleared} that cleared; of one unit if it is named.");
        api.MapPost("/units/{id}/alarms/{alarmId}/acknowledge", Acknowledge).WithSummary("Records that someone has seen an alarm.");
        api.MapGet("/alarm-rules", (RuleBook rules) => rules.All()).WithSummary("The alarm rules.");
        api.MapPost("/alarm-rules", (AlarmRule rule, RuleBook rules) => rules.Add(rule)).WithSummary("Adds a rule.");
        api.MapPut("/alarm-rules/{ruleId}", (string ruleId, AlarmRule rule, RuleBook rules) => rules.Replace(ruleId, rule)).WithSummary("Replaces a rule.");
        api.MapDelete("/alarm-rules/{ruleId}", (string ruleId, RuleBook rules) => rules.Delete(ruleId))
            .WithSummary("Deletes a rule; its active alarms clear.");
    }

    private static Alarm Acknowledge(string id, string alarmId, AlarmBook alarms, TimeProvider time, HttpContext context) =>
        alarms.Acknowledge(id, alarmId, context.Caller().Name, time.GetUtcNow());
}
