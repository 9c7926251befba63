using System.Text.Json;
using Teg.Supervision;
using Teg.Telemetry;
using Teg.Web.Fleet;

namespace Teg.Web.History;

/// <summary>Shapes the store's roll-ups for charts, on the page and in reports.</summary>
internal sealed class HistoryReader(TelemetryStore store, Supervisor supervisor)
{
    public UnitHistory Read(string unitId, TimeRange range, IReadOnlyList<string> channels, int points, int mostEvents)
    {
        var series = store.History.Series(unitId, channels, range.From, range.To, points);
        var rows = Gaps.Rows(series.TimesMs, series.BucketS);
        float?[] Spread(float?[] values) => [.. rows.Select(row => row is { } index && float.IsFinite(values[index] ?? 0) ? values[index] : null)];
        double TimeMs(int position) => rows[position] is { } index ? series.TimesMs[index] : (TimeMs(position - 1) + TimeMs(position + 1)) / 2;
        return new UnitHistory(
            range.From,
            range.To,
            series.BucketS,
            [.. Enumerable.Range(0, rows.Count).Select(position => TimeMs(position) / 1000)],
            series.Columns.Where(column => column.Value.Mean.Any(value => value != null))
                .ToDictionary(
                    column => column.Key, column => new SeriesColumn(Spread(column.Value.Min), Spread(column.Value.Mean), Spread(column.Value.Max))),
            [.. Events(unitId, range, mostEvents).Concat(Calibrations(unitId, range)).OrderBy(marker => marker.Time)]);
    }

    /// <summary>Every day that the range touches, those without data too.</summary>
    public IReadOnlyList<DayTotals> Days(string unitId, TimeRange range, TimeSpan utcOffset)
    {
        DateOnly DayOf(DateTimeOffset moment) => DateOnly.FromDateTime(moment.ToOffset(utcOffset).DateTime);
        var (first, last) = (DayOf(range.From), DayOf(range.To.AddTicks(-1)));
        var zone = TimeZoneInfo.CreateCustomTimeZone("fixed", utcOffset, null, null);
        var known = store.History.DailyEnergy(unitId, first, last, zone).ToDictionary(day => day.Day, day => day.Energy);
        return
        [
            .. Enumerable.Range(0, last.DayNumber - first.DayNumber + 1).Select(first.AddDays)
                .Select(day => DayTotals.Of(day, known.GetValueOrDefault(day))),
        ];
    }

    private IEnumerable<Marker> Events(string unitId, TimeRange range, int mostEvents) =>
        store.History.Events(unitId, range.From, range.To, mostEvents)
            .Where(happened => happened.Kind != UnitEventKind.FaultCleared)
            .Select(happened => happened.Fault is { } fault
                ? new Marker(happened.Time, MarkerKind.Fault, PlainWords.OfFault(fault))
                : new Marker(happened.Time, MarkerKind.Reboot, "The unit restarted."));

    /// <summary>Settings that the unit took and that changed its model, as against only its limits.</summary>
    private IEnumerable<Marker> Calibrations(string unitId, TimeRange range)
    {
        var taken = supervisor.History(unitId).Where(change => change.Status is ChangeStatus.Acknowledged or ChangeStatus.RolledBack).ToList();
        return taken.Zip(taken.Skip(1))
            .Where(pair => !JsonElement.DeepEquals(pair.First.Settings.GetProperty("model"), pair.Second.Settings.GetProperty("model")))
            .Select(pair =>
                new Marker(pair.First.SampleTime ?? pair.First.Created, MarkerKind.Calibration, $"Version {pair.First.Version}: {pair.First.Reason}"))
            .Where(marker => marker.Time >= range.From && marker.Time < range.To);
    }
}
