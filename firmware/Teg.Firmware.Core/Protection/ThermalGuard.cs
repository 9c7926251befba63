using Teg.Firmware.Core.Learning;
using Teg.Firmware.Core.Sensing;
using Teg.Model.Messages;
using Teg.Model.Thermoelectric;

namespace Teg.Firmware.Core.Protection;

/// <summary>Watches the hot junction, the coolant and a wick. Opening the circuit would heat the junction, so none of these stops the converter.</summary>
internal sealed class ThermalGuard(Installation unit, SlowSensors sensors, ThermalObserver observer, JunctionEstimate junction)
{
    private const double ConfirmS = 1;
    private const double ShortestAlarmS = 30;
    private const double JunctionHysteresisK = 15;
    private const double CoolantHysteresisK = 8;

    // If the damper does not help, more current pumps heat away from the junction.
    private const double ExtraLoadFromK = 5;
    private const double ExtraLoadPerK = 0.03;
    private const double MostExtraLoad = 0.6;

    private const double DryS = 30;
    private const double LeastSinkDropK = 2;
    private const double LeastJunctionsK = 1;
    private const double WarmingTrend = 0.02;

    public Faults Faults;

    /// <summary>What to multiply the best current by.</summary>
    public double LoadFactor = 1;

    /// <summary>The hotter of the coolant's probes, or the estimated inlet where there is none.</summary>
    public double CoolantC;

    private double _junctionS;
    private double _coolantS;
    private double _dryS;

    public void Update(double elapsedS)
    {
        var limits = unit.Settings.Limits;
        CoolantC = sensors.ColdOut.Valid ? Bound.AtLeast(sensors.ColdOut.Value, observer.ColdInC) : observer.ColdInC;
        var overK = junction.HotC - limits.HotJunctionC;
        _junctionS = Judge(Faults.OverTemperature, overK, JunctionHysteresisK, _junctionS + elapsedS);
        var coolantKnown = sensors.ColdOut.Valid || sensors.ColdIn.Valid;
        _coolantS = Judge(Faults.CoolantHot, coolantKnown ? CoolantC - limits.CoolantC : -limits.CoolantC, CoolantHysteresisK, _coolantS + elapsedS);
        LoadFactor = 1 + Bound.Between(ExtraLoadPerK * (overK - ExtraLoadFromK), 0, MostExtraLoad);

        _dryS = limits.DryOutKPerW > 0 && WickLooksDry() ? _dryS + elapsedS : 0;
        if (_dryS > DryS && (unit.Retained.LatchedFaults & Faults.DryOut) == 0)
        {
            // A wick that has dried out does not wet again by itself, so only a person may clear this.
            unit.Retained.LatchedFaults |= Faults.DryOut;
            unit.Retained.UrgentChanges++;
        }
    }

    public void ClearLatched()
    {
        _dryS = 0;
        unit.Retained.UrgentChanges += unit.Retained.LatchedFaults == Faults.None ? 0 : 1;
        unit.Retained.LatchedFaults = Faults.None;
    }

    // Returns the time spent over the limit so far, or in alarm.
    private double Judge(Faults fault, double overK, double hysteresisK, double timeS)
    {
        if ((Faults & fault) != 0)
        {
            var over = timeS > ShortestAlarmS && overK < -hysteresisK;
            Faults = over ? Faults & ~fault : Faults;
            return over ? 0 : timeS;
        }

        Faults |= overK >= 0 && timeS >= ConfirmS ? fault : Faults.None;
        return overK >= 0 ? timeS : 0;
    }

    // By the stored model, which learning would bend to fit a drying wick. On such a unit hot_out_c is the hot face and cold_out_c the condenser.
    private bool WickLooksDry()
    {
        var model = unit.Settings.Model;
        var junctionsK = observer.EmfV / model.SeebeckVPerK;
        var hotKnown = sensors.HotOut.Valid || (sensors.HotIn.Valid && observer.EmfTrend < WarmingTrend);
        if (!observer.EmfKnown || junctionsK < LeastJunctionsK || !hotKnown || !sensors.ColdOut.Valid)
        {
            return false;
        }

        var sinkC = sensors.ColdOut.Value;
        var heatW = junctionsK / model.TegKPerW + model.SeebeckVPerK * observer.Model.CurrentA * (sinkC + ReducedModel.ZeroCelsiusK);
        var hotFaceC = sensors.HotOut.Valid ? sensors.HotOut.Value : sensors.HotIn.Value - heatW * model.HotKPerW;
        var sinkDropK = hotFaceC - junctionsK - sinkC;
        return sinkDropK > LeastSinkDropK && sinkDropK > unit.Settings.Limits.DryOutKPerW * heatW;
    }
}
