using Teg.Firmware.Core.Learning;
using Teg.Firmware.Core.Protection;
using Teg.Firmware.Core.Sensing;
using Teg.Model.Messages;

namespace Teg.Firmware.Core.Cooling;

/// <summary>Sets both pumps and the bypass damper. Safety floors outrank a person's command, which outranks the best flow.</summary>
internal sealed class CoolingControl
{
    private const Faults NeedLessHeat = Faults.OverTemperature | Faults.CoolantHot | Faults.DryOut | Faults.ConverterShort;
    private const Faults NeedFullFlow = NeedLessHeat | Faults.PumpStall | Faults.ColdInSensor | Faults.ColdOutSensor;

    private const double HeldUnderLimitK = 4;
    private const double FloorGainPerKS = 0.004;

    // With the hot inlet's probe lost, a surge is seen only once it reaches the junction.
    private const double CautiousFactor = 1.25;
    private const double CautiousCommand = 0.5;

    private const double HotStallS = 5;

    public readonly PumpControl Pump;
    public readonly PumpControl HotPump;
    public readonly FlowPlanner Planner;
    public Faults Faults;

    /// <summary>No floor is holding the coolant pump away from what was asked.</summary>
    public bool Free;

    private readonly Installation _unit;
    private readonly SlowSensors _sensors;
    private readonly ThermalObserver _observer;
    private readonly ThermalGuard _guard;
    private readonly StallWatch _stall;
    private readonly PumpDemand _demand;
    private double _coolantFloor;
    private double _hotStallS;

    public CoolingControl(Installation unit, SlowSensors sensors, ThermalObserver observer, ThermalGuard guard)
    {
        _unit = unit;
        _sensors = sensors;
        _observer = observer;
        _guard = guard;
        Pump = new PumpControl(unit.Settings.Pump, unit.Retained.Learned.Pump, sensors.PumpW);
        HotPump = new PumpControl(unit.Settings.HotPump, unit.Retained.Learned.HotPump, sensors.HotPumpW);
        Planner = new FlowPlanner(unit, sensors, observer, Pump, HotPump);
        _demand = new PumpDemand(unit, sensors, observer, guard, Planner);
        _stall = new StallWatch(sensors, observer, Pump);
    }

    /// <summary>Until the first plan is made: full flow, unless the source is seen to be cool.</summary>
    public void Begin() => Pump.Target = _sensors.HotIn.Valid && _sensors.HotIn.Value < _demand.HarmlessC ? 0 : 1;

    /// <summary>Called after every slow job and whenever the faults change.</summary>
    public void Drive(Faults faults, double nowS)
    {
        var outputs = _unit.Outputs;
        outputs.Bypass = (faults & NeedLessHeat) != 0;
        outputs.Pump = Pump.Drive((faults & NeedFullFlow) != 0 ? 1 : Pump.Target, nowS);
        outputs.HotPump = HotPump.Settings.Fitted ? HotPump.Drive(outputs.Bypass ? 0 : HotPump.Target, nowS) : 0;
    }

    /// <summary>Watches the pumps and tells the observer their flows.</summary>
    public void Observe(double elapsedS)
    {
        var settings = _unit.Settings;
        var meter = _sensors.Flow;
        var flowKgS = meter.Valid && meter.Value > 0 ? meter.Value : settings.Model.RefFlowKgS;
        var hotFlowKgS = settings.Model.HotRefFlowKgS;
        Faults = Faults.None;
        if (settings.Pump.Fitted)
        {
            _stall.Update(elapsedS);
            var mayLearn = settings.Tracking.Learn && !_stall.Suspect && !_stall.Stalled;
            Pump.Observe(elapsedS, mayLearn);
            meter.ShouldMove = Pump.Command > 0 && !_stall.Suspect;
            if (mayLearn && meter.Valid)
            {
                Pump.LearnFlow(meter.Value, elapsedS);
            }

            flowKgS = Pump.FlowKgS(Bound.AtLeast(Pump.Command, Pump.LowestCommand));
            Faults = _stall.Stalled ? Faults.PumpStall : Faults.None;
        }

        if (settings.HotPump.Fitted)
        {
            _hotStallS = HotPump.DrawsNothing ? _hotStallS + elapsedS : 0;
            HotPump.Observe(elapsedS, settings.Tracking.Learn);
            hotFlowKgS = HotPump.FlowKgS(Bound.AtLeast(HotPump.Command, HotPump.LowestCommand));
            Faults |= _hotStallS > HotStallS ? Faults.PumpStall : Faults.None;
        }

        _observer.FollowFlows(flowKgS, hotFlowKgS, elapsedS);
    }

    /// <summary>Chooses both commands.</summary>
    /// <param name="elapsedS">Since the last call.</param>
    /// <param name="manual">A coolant pump command set by hand, or below 0.</param>
    /// <param name="flowFactor">On the best flow, for a probe or a test run.</param>
    public void Decide(double elapsedS, double manual, double flowFactor)
    {
        _demand.Update(elapsedS, Pump.Command > 0 || !Pump.Settings.Fitted);
        if (Pump.Settings.Fitted)
        {
            Pump.Floor = Floor(elapsedS);
            var wanted = manual >= 0 ? manual : _demand.ColdRuns ? flowFactor * Pump.Best : 0;
            Pump.Target = wanted > 0 || _demand.Protects ? Bound.Between(wanted, Pump.Floor, 1) : 0;
        }

        Free = !Pump.Settings.Fitted || Pump.Floor <= Bound.AtLeast(flowFactor * Pump.Best, Pump.LowestCommand);
        HotPump.Target = !_demand.HotRuns ? 0 : _hotStallS > HotStallS ? 1 : HotPump.Best;
    }

    // The flow that keeps the outlet under its limit: by the measured outlet where there is one, otherwise by the model.
    private double Floor(double elapsedS)
    {
        if (!_observer.EmfKnown && !_sensors.HotIn.Valid)
        {
            return 1;
        }

        var heldC = _unit.Settings.Limits.CoolantC - HeldUnderLimitK;
        if (_sensors.ColdOut.Valid)
        {
            var overK = _guard.CoolantC - heldC;
            var from = overK > 0 && Pump.Command < 1 ? Bound.AtLeast(_coolantFloor, Pump.Command) : _coolantFloor;
            _coolantFloor = Bound.Between(from + FloorGainPerKS * overK * elapsedS, 0, 1);
        }
        else
        {
            var carriedW = Bound.AtLeast(heldC - _observer.ColdInC, 0.1) * Pump.FlowKgS(1) * _observer.Model.Parameters.CoolantJPerKgK;
            _coolantFloor = _observer.MostHeatW / carriedW;
        }

        var floor = Bound.AtLeast(Bound.AtLeast(_coolantFloor, _stall.Floor), Pump.LowestCommand);
        floor = _sensors.HotIn.Faulty ? Bound.AtLeast(floor, Bound.AtLeast(CautiousFactor * Pump.Best, CautiousCommand)) : floor;
        return Bound.AtMost(floor, 1);
    }
}
