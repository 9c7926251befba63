using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Teg.Common;

namespace Teg.Simulation.Bench;

/// <summary>A row of marks for each scenario: the energy that each tracker leaves behind, on a logarithmic scale.</summary>
public static class BenchPlot
{
    // A logarithmic axis has no zero, so smaller losses are drawn here.
    private const double LeastLossPercent = 0.01;

    // Wide enough for the fallback fonts, which the library cannot measure.
    private const double LetterPx = 6.8;

    private static readonly MarkerType[] Markers = [MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    public static void Save(BenchReport report, string path)
    {
        var rows = report.Scenarios;
        var plot = SvgPlot.Create("Net energy lost against the optimum (simulated; further left is better)");
        plot.Padding = new OxyThickness(8, 20, 16, 8);
        plot.PlotMargins = new OxyThickness(20 + LetterPx * rows.Max(row => row.Name.Length), double.NaN, double.NaN, double.NaN);
        plot.Axes.Add(new LogarithmicAxis
        {
            Position = AxisPosition.Bottom,
            Title = $"% lost, or less at {LeastLossPercent}. Baselines at the best fixed pump speed; ×: the best of them at full speed",
            Minimum = 0.8 * LeastLossPercent,
            MaximumPadding = 0.05,
            MajorGridlineStyle = LineStyle.Dot,
        });
        var names = new CategoryAxis { Position = AxisPosition.Left, StartPosition = 1, EndPosition = 0, MajorGridlineStyle = LineStyle.Dot };
        names.Labels.AddRange(rows.Select(row => row.Name));
        plot.Axes.Add(names);

        Add(plot, "Firmware", MarkerType.Circle, 0, rows.Select(row => row.Firmware.Mean));
        foreach (var (index, baseline) in report.Baselines.Index())
        {
            var offset = 0.12 * (index - (report.Baselines.Count - 1) / 2.0);
            Add(plot, baseline.Title, Markers[index % Markers.Length], offset, rows.Select(row => row.Baselines[index].BestFixedPump.Mean));
        }

        Add(plot, "Full", MarkerType.Cross, 0, rows.Select(row => row.Baselines.Max(score => score.FullPump.Mean)));
        plot.Save(path, heightPx: 190 + 32 * rows.Count);
    }

    private static void Add(PlotModel plot, string title, MarkerType marker, double offset, IEnumerable<double> shares)
    {
        var series = new ScatterSeries { Title = title, MarkerType = marker, MarkerSize = marker == MarkerType.Circle ? 6 : 4 };
        series.MarkerStroke = marker == MarkerType.Cross ? OxyColors.Black : OxyColors.Undefined;
        series.Points.AddRange(shares.Select((share, row) => new ScatterPoint(Math.Max(LeastLossPercent, 100 * (1 - share)), row + offset)));
        plot.Series.Add(series);
    }
}
