using Teg.Firmware.Core.Charging;
using Teg.Firmware.Core.Cooling;
using Teg.Firmware.Core.Learning;
using Teg.Firmware.Core.Protection;
using Teg.Firmware.Core.Sensing;
using Teg.Model.Messages;

namespace Teg.Firmware.Core;

/// <summary>The slow half of the controller: heat, pumps, battery stages, learning and totals, as jobs that are run in turn.</summary>
internal sealed class SlowJobs
{
    private const int Count = 7;

    public readonly ThermalGuard Thermal;
    public readonly CoolingControl Cooling;

    /// <summary>Every job has run at least once.</summary>
    public bool Primed;
    public Faults Faults;

    private readonly Installation _unit;
    private readonly SlowSensors _sensors;
    private readonly PowerPath _power;
    private readonly Overrides _overrides;
    private readonly LoadSwitch _load;
    private readonly ThermalObserver _observer;
    private readonly JunctionEstimate _junction;
    private readonly TemperatureCrossCheck _crossCheck;
    private readonly ModelLearner _learner;
    private readonly ProbeSchedule _probes;
    private readonly Bookkeeper _books;
    private readonly double[] _ranS = new double[Count];
    private int _next;

    public SlowJobs(Installation unit, SlowSensors sensors, PowerPath power, Overrides overrides, Estimates estimates)
    {
        _unit = unit;
        _sensors = sensors;
        _power = power;
        _overrides = overrides;
        _load = new LoadSwitch(unit, power.Sensors, sensors);
        _observer = new ThermalObserver(unit, sensors, power.Source);
        _junction = new JunctionEstimate(unit, sensors, _observer);
        _crossCheck = new TemperatureCrossCheck(unit, sensors, _observer, power.Sensors);
        Thermal = new ThermalGuard(unit, sensors, _observer, _junction);
        Cooling = new CoolingControl(unit, sensors, _observer, Thermal);
        _learner = new ModelLearner(unit, sensors, _observer);
        _probes = new ProbeSchedule(unit, _observer, _learner, power.Source, Cooling.Pump);
        _books = new Bookkeeper(unit, estimates, power.Source, _observer, Cooling);
        ApplySettings();
        _books.Count(0, 0);
    }

    public void ApplySettings()
    {
        Cooling.Pump.Settings = _unit.Settings.Pump;
        Cooling.HotPump.Settings = _unit.Settings.HotPump;
        if (_unit.Retained.Learned.Adopt(_unit.Settings))
        {
            _probes.Reset();
        }

        _observer.ApplyLearned();
        _books.ApplySettings();
    }

    /// <summary>What must be known before the converter's first step.</summary>
    public void Begin()
    {
        ManageBattery(0);
        Cooling.Begin();
        CollectFaults();
    }

    public void RunNext(double nowS)
    {
        var job = _next;
        var elapsedS = nowS - _ranS[job];
        _ranS[job] = nowS;
        _next = (job + 1) % Count;
        switch (job)
        {
            case 0:
                Observe(elapsedS);
                break;
            case 1:
                _junction.Update(elapsedS);
                Thermal.Update(elapsedS);
                _crossCheck.Update(elapsedS);
                break;
            case 2:
                Cooling.Planner.Update(elapsedS, _power.Tracker.Gate.FloorV, _probes.Active);
                break;
            case 3:
                Cooling.Observe(elapsedS);
                Cooling.Decide(elapsedS, _overrides.Pump, _probes.FlowFactor * _overrides.FlowFactor);
                break;
            case 4:
                ManageBattery(elapsedS);
                _books.Count(elapsedS, _learner.MeasuredHeatW);
                break;
            case 5:
                Learn(elapsedS);
                break;
            default:
                _books.PublishSource(_junction);
                _books.PublishModel(_sensors);
                Primed = true;
                break;
        }

        CollectFaults();
    }

    private void CollectFaults() => Faults = _sensors.Faults | _crossCheck.Faults | _power.Charger.Faults | Thermal.Faults | Cooling.Faults
        | (_unit.Retained.LoadShed ? Faults.BatteryLow : Faults.None);

    private void Observe(double elapsedS)
    {
        const Faults noEmf = Faults.TegVoltageSensor | Faults.TegCurrentSensor | Faults.GeneratorOpen;
        var tracker = _power.Tracker;
        _observer.Update(elapsedS, (_unit.Outputs.Faults & noEmf) == 0, tracker.Resistance.LevelDurationS);
        tracker.Ladder.SlowOhm = _probes.Active ? tracker.Ladder.SlowOhm : _unit.Retained.Learned.Peltier * _observer.SlowOhm;
        tracker.Ladder.LoadFactor = _probes.LoadFactor * _overrides.LoadFactor * Thermal.LoadFactor;
    }

    private void ManageBattery(double elapsedS)
    {
        _sensors.BatteryA.ShouldMove = _unit.Outputs.Enable && _unit.Outputs.State == ControlState.Tracking;
        _power.Charger.Update(elapsedS);
        _load.Update(elapsedS, _overrides.Load);
    }

    private void Learn(double elapsedS)
    {
        const Faults harmless = Faults.BatteryLow | Faults.BatteryCurrentSensor | Faults.BatteryTemperatureSensor | Faults.HotOutSensor;
        var outputs = _unit.Outputs;
        var tracker = _power.Tracker;
        var sound = _unit.Settings.Tracking.Learn && tracker.Running && (outputs.Faults & ~harmless) == Faults.None;
        _learner.Follow(elapsedS, sound && (outputs.Pump > 0 || !_unit.Settings.Pump.Fitted));
        _probes.Update(elapsedS, sound && outputs.State == ControlState.Tracking && Cooling.Free, tracker.Ladder.GoalSag / tracker.Ladder.LoadFactor);
        tracker.Resistance.Frozen = _probes.Active;
        if (!_probes.Active)
        {
            _learner.Learn(elapsedS);
        }
    }
}
