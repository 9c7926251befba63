using Teg.Logs;
using Teg.Model.Messages;
using Teg.Simulation.Running;

namespace Teg.Simulation.Replay;

/// <summary>Writes what a unit would have logged: its noisy readings and its outputs, with the hot flow where the profile gives one.</summary>
internal sealed class RunLog(TextWriter text, double everyS)
{
    private static readonly Quantity[] OutputColumns =
        [Quantity.Duty, Quantity.Enable, Quantity.Pump, Quantity.HotPump, Quantity.Dump, Quantity.Load, Quantity.Bypass];

    private LogWriter? _writer;
    private int[] _sensors = [];
    private bool _hasHotFlow;
    private double _nextS;

    public void Observe(ClosedLoop loop)
    {
        // The readings were taken before the tick that has just run.
        var timeS = Math.Round(loop.Plant.TimeS - loop.ElapsedS, 3);
        if (timeS < _nextS)
        {
            return;
        }

        _nextS = everyS > 0 ? (Math.Floor(timeS / everyS) + 1) * everyS : 0;
        _writer ??= Begin(loop);
        var (readings, outputs) = (loop.Readings, loop.Outputs);
        double[] values =
        [
            .. _sensors.Select(sensor => readings.IsValid(sensor) ? readings.Value[sensor] : double.NaN),
            .. _hasHotFlow ? [loop.Plant.Inputs.HotFlowKgS ?? double.NaN] : Array.Empty<double>(),
            outputs.Duty, outputs.Enable ? 1 : 0, outputs.Pump, outputs.HotPump, outputs.Dump, outputs.Load ? 1 : 0, outputs.Bypass ? 1 : 0,
        ];
        var faults = StatusNames.FaultBits.Where((_, bit) => ((int)outputs.Faults >> bit & 1) != 0);
        _writer.Write(timeS, Array.ConvertAll(values, SixDigits), StatusNames.States[(int)outputs.State], string.Join(' ', faults));
    }

    private static double SixDigits(double value) =>
        double.IsNormal(value) ? Math.Round(value, Math.Clamp(5 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 15)) : value;

    private LogWriter Begin(ClosedLoop loop)
    {
        _sensors = [.. Enumerable.Range(0, Readings.Count).Where(sensor => loop.Readings.Status[sensor] != ValueStatus.Absent)];
        _hasHotFlow = loop.Plant.Profile.At(0).HotFlowKgS != null && !loop.Plant.Unit.HotPump.Fitted;
        Quantity[] columns = [.. _sensors.Select(Quantity.Reading), .. _hasHotFlow ? [Quantity.HotFlowKgS] : Array.Empty<Quantity>(), .. OutputColumns];
        return new LogWriter(text, [.. columns.Select(column => column.Name)], withStatus: true);
    }
}
