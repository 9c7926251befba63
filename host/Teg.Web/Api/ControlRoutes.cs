using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Teg.Common;
using Teg.Model.Messages;
using Teg.Supervision;
using Teg.Telemetry;
using Teg.Web.Control;
using Teg.Web.Security;

namespace Teg.Web.Api;

internal static class ControlRoutes
{
    private const int MostEntries = 10_000;

    public static void Map(RouteGroupBuilder unit)
    {
        unit.MapGet("/commands", AuditLog).WithSummary("The audit log: who sent what, and the unit's answer. Newest first.");
        unit.MapPost("/commands", Send).WithSummary("Queues a command: manual, auto, identify or clear_faults.");
        unit.MapGet("/limits", Limits).WithSummary("The limits that can be changed; none if the unit has not reported its settings.");
        unit.MapPatch("/limits", ChangeLimits).WithSummary("Sends new values, by key, for some limits, as a new version of the settings.");
    }

    private static IEnumerable<CommandView> AuditLog(string id, TelemetryStore store, Supervisor supervisor, int limit = 100)
    {
        if (limit is < 1 or > MostEntries)
        {
            throw new InputException($"limit must be from 1 to {MostEntries}");
        }

        var reasons = supervisor.History(id, limit).ToLookup(change => change.Version, change => change.Reason);
        return store.Commands.List(id, limit)
            .Select(entry =>
                CommandView.Of(entry, entry.Command.Kind == CommandKind.Settings ? reasons[entry.Command.SettingsVersion].FirstOrDefault() : null));
    }

    private static CommandView Send(string id, CommandRequest request, TelemetryStore store, HttpContext context) =>
        CommandView.Of(store.Commands.Send(id, request.ToCommand(), context.Caller().Name));

    private static IReadOnlyList<Limit> Limits(string id, Supervisor supervisor) =>
        supervisor.LatestSettings(id) is { } settings ? LimitEditor.List(settings) : [];

    private static CalibrationOverview.SettingsVersion ChangeLimits(
        string id, Dictionary<string, double> changes, Supervisor supervisor, HttpContext context)
    {
        var settings = supervisor.LatestSettings(id)
            ?? throw new InputException($"unit '{id}' has not reported its settings, so it has no limits to change");
        var what = LimitEditor.Apply(settings, changes);
        return CalibrationOverview.SettingsVersion.Of(supervisor.Send(id, UnitFile.Parse(settings.ToJson(), "limits"), context.Caller().Name, what));
    }
}
