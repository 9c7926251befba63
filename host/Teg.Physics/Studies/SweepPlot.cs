using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Teg.Common;

namespace Teg.Physics.Studies;

/// <summary>Draws a sweep: lines while there are few enough to tell apart, and otherwise a map.</summary>
internal static class SweepPlot
{
    private const int MaxLines = 7;

    public static PlotModel Create(string title, SweepAxis[] axes, string figure, double?[] values)
    {
        var plot = SvgPlot.Create(title);
        plot.Axes.Add(AxisFor(axes[0], AxisPosition.Bottom));
        if (axes is [var across, { Steps.Count: > MaxLines } up])
        {
            AddMap(plot, across, up, figure, values);
            return plot;
        }

        plot.Axes.Add(new LinearAxis { Position = AxisPosition.Left, Title = figure, MajorGridlineStyle = LineStyle.Dot });
        var names = axes is [_, var second] ? second.Steps.Select(step => step.Text).ToList() : [figure];
        (plot.IsLegendVisible, plot.Legends[0].LegendTitle) = (axes.Length > 1, axes[^1].Key);
        foreach (var (index, name) in names.Index())
        {
            var points = axes[0].Positions().Select((x, step) => (X: x, Y: values[step * names.Count + index] ?? double.NaN));
            var line = plot.AddLine(name, points.OrderBy(point => point.X));
            line.MarkerType = axes[0].Steps.Count <= 25 ? MarkerType.Circle : MarkerType.None;
        }

        return plot;
    }

    private static void AddMap(PlotModel plot, SweepAxis across, SweepAxis up, string figure, double?[] values)
    {
        plot.Axes.Add(AxisFor(up, AxisPosition.Left));
        plot.Axes.Add(new LinearColorAxis { Position = AxisPosition.Right, Title = figure, AxisTitleDistance = 16, Palette = OxyPalettes.Viridis(100) });
        var (columns, rows) = (Cells(across), Cells(up));
        var map = new RectangleSeries { EdgeRenderingMode = EdgeRenderingMode.PreferSpeed };
        foreach (var (point, value) in values.Index().Where(cell => cell.Item != null))
        {
            var (column, row) = (columns[point / rows.Length], rows[point % rows.Length]);
            map.Items.Add(new RectangleItem(column.From, column.To, row.From, row.To, value.GetValueOrDefault()));
        }

        plot.Series.Add(map);
    }

    // Each cell reaches half way to its neighbours.
    private static (double From, double To)[] Cells(SweepAxis axis)
    {
        var positions = axis.Positions();
        var sorted = positions.Order().ToArray();
        return
        [
            .. positions.Select(position => Array.BinarySearch(sorted, position)).Select(rank =>
                (0.5 * (sorted[Max(0, rank - 1)] + sorted[rank]), 0.5 * (sorted[rank] + sorted[Min(sorted.Length - 1, rank + 1)]))),
        ];
    }

    private static Axis AxisFor(SweepAxis sweep, AxisPosition position)
    {
        Axis axis = sweep.Logarithmic ? new LogarithmicAxis() : new LinearAxis();
        (axis.Position, axis.Title) = (position, sweep.Key);
        if (!sweep.IsNumeric)
        {
            (axis.MajorStep, axis.MinorStep, axis.MinimumPadding, axis.MaximumPadding) = (1, 1, 0.1, 0.1);
            axis.LabelFormatter = index => sweep.Steps.ElementAtOrDefault((int)Round(index))?.Text ?? "";
        }

        return axis;
    }
}
