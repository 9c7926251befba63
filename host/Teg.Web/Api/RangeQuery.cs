using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;
using Teg.Telemetry;
using Teg.Web.Fleet;
using Teg.Web.History;

namespace Teg.Web.Api;

/// <summary>A unit and a period, as the routes that read history take them.</summary>
internal readonly record struct RangeQuery(
    [property: FromRoute(Name = "id")] string Id,
    [property: FromQuery(Name = "from"), Description("The start; by default last_s before the end.")] DateTimeOffset? From,
    [property: FromQuery(Name = "to"), Description("The end, not included; by default the unit's present.")] DateTimeOffset? To,
    [property: FromQuery(Name = "last_s"), Description("The length in seconds when from is left out; a day by default.")] double? LastS,
    TelemetryStore Store,
    TimeProvider Time)
{
    public TimeRange Resolve() =>
        TimeRange.Ending(To ?? TimeRange.PresentOf(Store.RequireUnit(Id), Time.GetUtcNow()), From, LastS ?? TimeSpan.SecondsPerDay);
}
