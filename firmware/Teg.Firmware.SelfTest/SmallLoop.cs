using Teg.Firmware.Core;
using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Model.Thermoelectric;

namespace Teg.Firmware.SelfTest;

/// <summary>The control core and a <see cref="SmallPlant"/> in closed loop at 10 Hz.</summary>
public sealed class SmallLoop
{
    private const int TickMs = 100;

    public readonly Controller Controller;
    public readonly Readings Readings = new();

    /// <summary>The settled maximum net of the pump, by the reduced model.</summary>
    public readonly double OptimumW;

    /// <summary>The index of a reading to report as failed; -1 for none.</summary>
    public int FailedSensor = -1;

    private readonly SmallPlant _plant;

    // Crosses 2^32 ms in the first minute, where a 32-bit clock would wrap.
    private long _nowMs = (1L << 32) - 30000;

    public SmallLoop(UnitSettings unit, double hotInC, double coldInC)
    {
        Controller = new Controller(unit);
        _plant = new SmallPlant(unit, hotInC, coldInC);
        var model = new ReducedModel(unit.Model) { HotInC = hotInC, ColdInC = coldInC };
        var search = new FlowSearch(model, unit.Pump);
        if (unit.Pump.Fitted)
        {
            search.Run();
        }

        model.SolveOptimum();
        OptimumW = model.PowerW - unit.Pump.PowerW(search.BestCommand);
    }

    /// <returns>The mean net power over that time.</returns>
    public double Run(int seconds)
    {
        var ticks = seconds * 1000 / TickMs;
        var sumW = 0.0;
        for (var tick = 0; tick < ticks; tick++)
        {
            _plant.Read(Readings);
            if (FailedSensor >= 0)
            {
                Readings.Status[FailedSensor] = ValueStatus.Failed;
            }

            Controller.Tick(_nowMs += TickMs, Readings);
            _plant.Advance(TickMs / 1000.0, Controller.Outputs);
            sumW += _plant.NetW;
        }

        return sumW / ticks;
    }
}
