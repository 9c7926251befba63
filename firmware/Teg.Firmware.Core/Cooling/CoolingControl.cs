using Teg.Firmware.Core.Learning;
using Teg.Firmware.Core.Protection;
using Teg.Firmware.Core.Sensing;
using Teg.Model.Messages;

namespace Teg.Firmware.Core.Cooling;

/// <summary>Sets both pumps and the bypass damper. Safety floors outrank a person's command, which outranks the best flow.</summary>
internal sealed class CoolingControl
{
    private const Faults Overheating = Faults.OverTemperature | Faults.CoolantHot | Faults.DryOut;
    private const Faults NeedFullFlow = Overheating | Faults.PumpStall | Faults.ColdInSensor | Faults.ColdOutSensor;

    // Kelvin under the coolant's limit.
    private const double HeldUnderK = 4;
    private const double HarmlessUnderK = 10;
    private const double FloorGainPerKS = 0.004;

    // With the hot inlet's probe lost, a surge is seen only once it reaches the junction.
    private const double CautiousFactor = 1.25;
    private const double CautiousCommand = 0.5;

    // Without that probe, heat behind a resting pump can be found only by running it.
    private const double LookAgainS = 600;
    private const double HotStallS = 5;

    public readonly PumpControl Pump;
    public readonly PumpControl HotPump;
    public readonly FlowPlanner Planner;
    public Faults Faults;

    /// <summary>A coolant pump command set by hand, or below 0.</summary>
    public double Manual = UnitCommand.Automatic;

    /// <summary>On the best flow, for a probe or a test run.</summary>
    public double FlowFactor = 1;

    /// <summary>No floor is holding the coolant pump away from what was asked.</summary>
    public bool Free;

    private readonly Installation _unit;
    private readonly SlowSensors _sensors;
    private readonly ThermalObserver _observer;
    private readonly ThermalGuard _guard;
    private readonly StallWatch _stall;
    private double _coolantFloor;
    private double _idleS = double.MaxValue;
    private double _hotIdleS = double.MaxValue;
    private double _hotStallS;

    public CoolingControl(Installation unit, SlowSensors sensors, ThermalObserver observer, ThermalGuard guard)
    {
        _unit = unit;
        _sensors = sensors;
        _observer = observer;
        _guard = guard;

        // Full flow until the first plan is made.
        Pump = new PumpControl(unit.Settings.Pump, unit.Retained.Learned.Pump, sensors.PumpW) { Target = 1 };
        HotPump = new PumpControl(unit.Settings.HotPump, unit.Retained.Learned.HotPump, sensors.HotPumpW);
        Planner = new FlowPlanner(unit, sensors, observer, Pump, HotPump);
        _stall = new StallWatch(sensors, observer, Pump);
    }

    /// <summary>On every tick, so that a fault brings full flow at once.</summary>
    public void Drive(Faults faults)
    {
        var outputs = _unit.Outputs;
        outputs.Bypass = (faults & Overheating) != 0;
        outputs.Pump = Pump.Drive((faults & NeedFullFlow) != 0 ? 1 : Pump.Target, _unit.TickS);
        outputs.HotPump = HotPump.Settings.Fitted ? HotPump.Drive(outputs.Bypass ? 0 : HotPump.Target, _unit.TickS) : 0;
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

    public void Decide(double elapsedS)
    {
        var hot = MayHarm();
        var blind = !_sensors.HotIn.Valid;
        if (Pump.Settings.Fitted)
        {
            _idleS = IdleS(_idleS, elapsedS, Planner.Pays || hot, blind && !_sensors.ColdOut.Valid, Pump);
            Pump.Floor = Floor(elapsedS);
            var wanted = Manual >= 0 ? Manual : _idleS <= Pump.Settings.RunOnS ? FlowFactor * Pump.Best : 0;
            Pump.Target = wanted > 0 || hot ? Bound.Between(wanted, Pump.Floor, 1) : 0;
        }

        Free = !Pump.Settings.Fitted || Pump.Floor <= Bound.AtLeast(FlowFactor * Pump.Best, Pump.LowestCommand);
        if (HotPump.Settings.Fitted)
        {
            _hotIdleS = IdleS(_hotIdleS, elapsedS, Planner.Pays, blind, HotPump);
            HotPump.Target = _hotIdleS > HotPump.Settings.RunOnS ? 0 : _hotStallS > HotStallS ? 1 : HotPump.Best;
        }
    }

    private static double IdleS(double idleS, double elapsedS, bool needed, bool blind, PumpControl pump) =>
        needed || (blind && idleS > pump.Settings.RunOnS + LookAgainS) ? 0 : idleS + elapsedS;

    // Coolant at rest ends up as hot as the source.
    private bool MayHarm()
    {
        var harmlessC = _unit.Settings.Limits.CoolantC - HarmlessUnderK;
        var sourceC = _sensors.HotIn.Valid ? Bound.AtLeast(_sensors.HotIn.Value, _observer.Model.HotJunctionC) : _observer.Model.HotInC;
        return sourceC > harmlessC || _guard.CoolantC > harmlessC || _sensors.HotIn.Faulty || (!_observer.EmfKnown && !_sensors.HotIn.Valid);
    }

    // The flow that keeps the outlet under its limit: by the measured outlet where there is one, otherwise by the model.
    private double Floor(double elapsedS)
    {
        if (!_observer.EmfKnown && !_sensors.HotIn.Valid)
        {
            return 1;
        }

        var heldC = _unit.Settings.Limits.CoolantC - HeldUnderK;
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
