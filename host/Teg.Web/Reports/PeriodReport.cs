using Teg.Common;
using Teg.Supervision;
using Teg.Telemetry;
using Teg.Web.Fleet;
using Teg.Web.History;

namespace Teg.Web.Reports;

/// <summary>One self-contained HTML file on what units did in a period.</summary>
public static class PeriodReport
{
    private const int MostUnits = 50;
    private const int DefaultDays = 7;

    /// <param name="unitId">Null for every unit.</param>
    /// <param name="from">By default a week before the end.</param>
    /// <param name="to">By default the time of the newest sample.</param>
    /// <param name="utcOffset">Of the report's times and days.</param>
    public static string Write(TelemetryStore store, string? unitId, DateTimeOffset? from, DateTimeOffset? to, TimeSpan utcOffset)
    {
        var units = unitId == null ? store.Units.List() : [store.RequireUnit(unitId)];
        if (units.Count is 0 or > MostUnits)
        {
            throw new InputException(
                units.Count == 0 ? "the store holds no units" : $"a report holds at most {MostUnits} units, not {units.Count}; name one with --device");
        }

        var end = to ?? units.Max(unit => unit.LastSample?.Time)?.AddMilliseconds(1) ?? DateTimeOffset.UtcNow;
        var range = TimeRange.Ending(end, from, DefaultDays * TimeSpan.SecondsPerDay);
        var supervisor = new Supervisor(store);
        var sections = units.Select(unit => new UnitSection(store, supervisor, unit, range, utcOffset)).ToList();
        var report = new HtmlReport(unitId == null ? "Fleet report" : $"Report on {units[0].Name}")
            .Paragraph($"From {range.From.ToOffset(utcOffset):yyyy-MM-dd HH:mm} to {range.To.ToOffset(utcOffset):yyyy-MM-dd HH:mm}. "
                + $"Times and days are UTC{range.To.ToOffset(utcOffset):zzz}.")
            .Table(UnitSection.SummaryHeader, sections.Select(section => section.SummaryRow()));
        sections.ForEach(section => section.AddTo(report));
        return report.ToString();
    }
}
