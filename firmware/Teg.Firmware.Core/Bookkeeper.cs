using Teg.Firmware.Core.Cooling;
using Teg.Firmware.Core.Learning;
using Teg.Firmware.Core.Protection;
using Teg.Firmware.Core.Sensing;
using Teg.Firmware.Core.Tracking;
using Teg.Model.Messages;
using Teg.Model.Thermoelectric;

namespace Teg.Firmware.Core;

/// <summary>Keeps the energy totals and the published estimates. A unit at rest adds nothing, so that it has nothing to save.</summary>
internal sealed class Bookkeeper(Installation unit, Estimates estimates, SourceEstimator source, ThermalObserver observer, CoolingControl cooling)
{
    public const double SecondsPerHour = 3600;

    private const double LeastHeatedK = 1;

    private ReducedModel _stored = new(unit.Settings.Model);

    public void ApplySettings() => _stored = new ReducedModel(unit.Settings.Model);

    public void Count(double elapsedS, double measuredHeatW)
    {
        var totals = unit.Retained;
        var hours = elapsedS / SecondsPerHour;
        var pumpW = cooling.Pump.PowerW() + cooling.HotPump.PowerW();
        var flowing = !unit.Settings.Pump.Fitted || (cooling.Pump.Command > 0 && cooling.Faults == Faults.None);
        if (flowing && observer.JunctionsK > LeastHeatedK)
        {
            totals.HeatWh += hours * (measuredHeatW > 0 ? measuredHeatW : Bound.AtLeast(observer.Model.RejectedHeatW, 0));
        }

        totals.PumpWh += hours * pumpW;
        Publish(Estimates.NetW, observer.EmfKnown, source.V * source.A - pumpW);
        estimates.Set(Estimates.GrossWh, totals.GrossWh);
        estimates.Set(Estimates.PumpWh, totals.PumpWh);
        estimates.Set(Estimates.NetWh, totals.GrossWh - totals.PumpWh);
        estimates.Set(Estimates.HeatWh, totals.HeatWh);
    }

    public void PublishSource(JunctionEstimate junction)
    {
        Publish(Estimates.EmfV, observer.EmfKnown, source.EmfV);
        Publish(Estimates.HotJunctionC, junction.Known, junction.HotC);
        Publish(Estimates.BestFlowKgS, unit.Settings.Pump.Fitted, cooling.Pump.FlowKgS(cooling.Pump.Best));
        estimates.Set(Estimates.ResistanceOhm, source.Ohm);
        estimates.Set(Estimates.EffectiveOhm, source.Ohm + unit.Retained.Learned.Peltier * observer.SlowOhm);
    }

    /// <summary>The stored model's prediction, without what the unit has learned, so that the host sees how good that model is.</summary>
    public void PublishModel(SlowSensors sensors)
    {
        var known = sensors.HotIn.Valid && sensors.ColdIn.Valid;
        if (known)
        {
            _stored.HotInC = sensors.HotIn.Value;
            _stored.ColdInC = sensors.ColdIn.Value;
            _stored.SetFlow(observer.FlowKgS);
            _stored.SetHotFlow(observer.HotFlowKgS);
            _stored.Solve(Bound.AtLeast(0.5 * _stored.OpenCircuitV / _stored.EffectiveOhm, 0));
        }

        Publish(Estimates.ModelW, known, Bound.AtLeast(_stored.PowerW, 0));
    }

    private void Publish(int index, bool known, double value)
    {
        estimates.Value[index] = known ? value : 0;
        estimates.Status[index] = known ? ValueStatus.Valid : ValueStatus.Absent;
    }
}
