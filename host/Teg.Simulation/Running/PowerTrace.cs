using OxyPlot;
using Teg.Common;
using Teg.Model.Messages;
using Teg.Simulation.Plants;

namespace Teg.Simulation.Running;

/// <summary>A run boiled down to a few hundred means, for a plot.</summary>
public sealed class PowerTrace(double durationS)
{
    private const int PointCount = 400;

    private readonly List<Point> _points = [];
    private EnergyAccount _start;
    private bool _faulted;

    public void Save(string title, string path) => Plot(title).Save(path);

    internal PlotModel Plot(string title)
    {
        var plot = SvgPlot.Create(string.Concat(title.Where(letter => !char.IsControl(letter))), "Simulated time, s", "Power, W");
        plot.Padding = new OxyThickness(8, 20, 16, 8);
        plot.Axes[1].Minimum = Math.Min(0, _points.Select(point => point.NetW).DefaultIfEmpty().Min());
        plot.Axes[1].MaximumPadding = 0.08;
        plot.AddLine("Generator", _points.Select(point => (point.TimeS, point.GrossW)));
        plot.AddLine("Net", _points.Select(point => (point.TimeS, point.NetW)));
        if (_points.Any(point => point.Faulted))
        {
            var band = plot.AddLine("Fault", _points.Select(point => (point.TimeS, point.Faulted ? point.NetW : double.NaN)));
            (band.StrokeThickness, band.Color) = (8, OxyColor.FromAColor(70, OxyColors.Firebrick));
        }

        return plot;
    }

    internal void Observe(ClosedLoop loop)
    {
        _faulted |= loop.Outputs.Faults != Faults.None;
        if (loop.Plant.TimeS - _start.DurationS >= durationS / PointCount)
        {
            var stretch = loop.Plant.Energy.Since(_start);
            _points.Add(new Point(loop.Plant.TimeS, stretch.MeanGrossW, stretch.MeanNetW, _faulted));
            (_start, _faulted) = (loop.Plant.Energy, false);
        }
    }

    /// <param name="Faulted">The controller reported a fault at some time since the last point.</param>
    private readonly record struct Point(double TimeS, double GrossW, double NetW, bool Faulted);
}
