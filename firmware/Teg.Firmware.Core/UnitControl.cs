using Teg.Firmware.Core.Charging;
using Teg.Firmware.Core.Cooling;
using Teg.Firmware.Core.Learning;
using Teg.Firmware.Core.Protection;
using Teg.Firmware.Core.Sensing;
using Teg.Firmware.Core.Tracking;
using Teg.Model.Messages;
using Teg.Model.Settings;

namespace Teg.Firmware.Core;

/// <summary>The parts of a configured controller and their whole schedule: the converter on every tick, and the slow jobs in turn.</summary>
internal sealed class UnitControl
{
    /// <summary>A longer gap is a stall: nothing is counted or integrated over it, and the converter starts afresh.</summary>
    public const double LongestTickS = 2;

    private const int SlowJobs = 7;
    private const double SlowJobS = 0.1;
    private const double SlowTickS = 0.25;

    public readonly Overrides Overrides = new();
    public readonly Tracker Tracker;
    public readonly ThermalGuard Thermal;

    private readonly Installation _unit;
    private readonly SlowSensors _sensors = new();
    private readonly ElectricalSensors _electrical;
    private readonly Charger _charger;
    private readonly DumpLoad _dump;
    private readonly LoadSwitch _load;
    private readonly ThermalObserver _observer;
    private readonly JunctionEstimate _junction;
    private readonly TemperatureCrossCheck _crossCheck;
    private readonly CoolingControl _cooling;
    private readonly ModelLearner _learner;
    private readonly ProbeSchedule _probes;
    private readonly Bookkeeper _books;

    private readonly double[] _jobRanS = new double[SlowJobs];
    private double _nowS;
    private double _jobDueS;
    private int _job;
    private bool _started;

    public UnitControl(Installation unit, Estimates estimates)
    {
        _unit = unit;
        _electrical = new ElectricalSensors(unit);
        var source = new SourceEstimator(unit, _electrical);
        _charger = new Charger(unit, _electrical, _sensors, source);
        Tracker = new Tracker(unit, _electrical, source, _charger);
        _dump = new DumpLoad(unit, _electrical, _sensors, _charger, Tracker);
        _load = new LoadSwitch(unit, _electrical, _sensors);
        _observer = new ThermalObserver(unit, _sensors, source);
        _junction = new JunctionEstimate(unit, _sensors, _observer);
        _crossCheck = new TemperatureCrossCheck(unit, _sensors, _observer);
        Thermal = new ThermalGuard(unit, _sensors, _observer, _junction);
        _cooling = new CoolingControl(unit, _sensors, _observer, Thermal);
        _learner = new ModelLearner(unit, _sensors, _observer);
        _probes = new ProbeSchedule(unit, _observer, _learner, source, _cooling.Pump);
        _books = new Bookkeeper(unit, estimates, source, _observer, _cooling);
        unit.Retained.Learned.Adopt(unit.Settings);
        _observer.ApplyLearned();
        _books.Count(0, 0);
    }

    /// <summary>The sensors that are not believed. A silent generator is not among them: its reading may well be true.</summary>
    public Faults SensorFaults => _sensors.Faults | _electrical.Faults | Tracker.Response.Faults;

    public void ApplySettings(UnitSettings settings)
    {
        var profile = new ChargeProfile(settings.Battery);
        if (profile.ChargeV != _unit.Profile.ChargeV || profile.IsLithium != _unit.Profile.IsLithium)
        {
            _charger.Restart();
        }

        if (settings.Converter.Topology != _unit.Settings.Converter.Topology)
        {
            Tracker.Stop(ControlState.Starting);
        }

        _unit.Settings = settings;
        _unit.Profile = profile;
        _cooling.Pump.Settings = settings.Pump;
        _cooling.HotPump.Settings = settings.HotPump;
        if (_unit.Retained.Learned.Adopt(settings))
        {
            _probes.Reset();
        }

        _observer.ApplyLearned();
        _books.ApplySettings();
        _charger.Update(0);
    }

    public void EnterSafeState()
    {
        Tracker.Stop(Tracker.Running ? ControlState.Starting : Tracker.State);
        _cooling.HotPump.Drive(0, 0);
        _unit.Outputs.Pump = _unit.Settings.Pump.Fitted ? 1 : 0;
        _unit.Outputs.State = Tracker.State;
    }

    public void Tick(double elapsedS, Readings readings)
    {
        var outputs = _unit.Outputs;
        if (elapsedS > LongestTickS)
        {
            Tracker.Stop(ControlState.Starting);
        }

        var tickS = _unit.TickS = elapsedS > LongestTickS ? SlowJobS : elapsedS;
        if (Overrides.State != ControlState.Tracking)
        {
            Overrides.Update(elapsedS, (outputs.Faults & ~Faults.BatteryLow) != Faults.None);
        }

        _electrical.Update(readings);
        if (_started)
        {
            _sensors.Update(readings, tickS);
        }
        else
        {
            _sensors.UpdateAll(readings);
            _charger.Update(0);
            _load.Update(0);
        }

        var wasOn = outputs.Enable;
        _charger.Current.Update(readings);
        Tracker.ManualDuty = Overrides.Duty;
        Tracker.Tick();
        _dump.Update();
        _books.GrossJ += wasOn && _electrical.Faults == Faults.None ? Tracker.Source.PowerW * tickS : 0;
        RunSlowJobs(tickS);
        Report();
        _started = true;
    }

    private void Report()
    {
        var outputs = _unit.Outputs;
        var retained = _unit.Retained;
        outputs.Faults = _sensors.Faults | _electrical.Faults | Tracker.Response.Faults | _crossCheck.Faults | Tracker.Guard.Faults | _charger.Faults
            | Thermal.Faults | _cooling.Faults | retained.LatchedFaults | (retained.LoadShed ? Faults.BatteryLow : Faults.None);
        _cooling.Drive(outputs.Faults);

        // With the damper open it is the heat that holds the power down, unless the converter has been stopped for another reason.
        var state = Tracker.State;
        outputs.State = Tracker.Running && Tracker.Response.Faults != Faults.None ? ControlState.SensorFault
            : outputs.Bypass && (Tracker.Running || state == ControlState.LowPower) ? ControlState.OverTemperature
            : state != ControlState.Tracking ? state
            : _dump.Regulating && Overrides.State == state ? _charger.RegulatingState
            : Overrides.State;
    }

    // One job a tick at 10 Hz; faster ticks do not run them more often, and slow ones run two.
    private void RunSlowJobs(double tickS)
    {
        _nowS += tickS;
        _jobDueS -= tickS;
        if (_jobDueS > 0.5 * SlowJobS)
        {
            return;
        }

        _jobDueS = SlowJobS;
        RunNextJob();
        if (tickS > SlowTickS)
        {
            RunNextJob();
        }
    }

    private void RunNextJob()
    {
        var job = _job;
        var elapsedS = _nowS - _jobRanS[job];
        _jobRanS[job] = _nowS;
        _job = (job + 1) % SlowJobs;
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
                _cooling.Planner.Update(Tracker.Gate.FloorV, _probes.Active);
                break;
            case 3:
                Cool(elapsedS);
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
                break;
        }
    }

    private void Observe(double elapsedS)
    {
        const Faults generatorSensors = Faults.TegVoltageSensor | Faults.TegCurrentSensor;
        _observer.Update(elapsedS, ((_electrical.Faults | Tracker.Response.Faults) & generatorSensors) == 0, Tracker.Resistance.LevelDurationS);
        Tracker.Ladder.SlowOhm = _probes.Active ? Tracker.Ladder.SlowOhm : _unit.Retained.Learned.Peltier * _observer.SlowOhm;
        Tracker.Ladder.LoadFactor = _probes.LoadFactor * Overrides.LoadFactor * Thermal.LoadFactor;
    }

    private void Cool(double elapsedS)
    {
        _cooling.Manual = Overrides.Pump;
        _cooling.FlowFactor = _probes.FlowFactor * Overrides.FlowFactor;
        _cooling.Observe(elapsedS);
        _cooling.Decide(elapsedS);
    }

    private void ManageBattery(double elapsedS)
    {
        _sensors.BatteryA.ShouldMove = _unit.Outputs.Enable && Tracker.State == ControlState.Tracking;
        _load.Manual = Overrides.Load;
        _charger.Update(elapsedS);
        _load.Update(elapsedS);
    }

    private void Learn(double elapsedS)
    {
        const Faults harmless = Faults.BatteryLow | Faults.BatteryCurrentSensor | Faults.BatteryTemperatureSensor | Faults.HotOutSensor;
        var outputs = _unit.Outputs;
        var sound = _unit.Settings.Tracking.Learn && Tracker.Running && (outputs.Faults & ~harmless) == Faults.None;
        _learner.Follow(elapsedS, sound && (outputs.Pump > 0 || !_unit.Settings.Pump.Fitted));
        _probes.Update(elapsedS, sound && outputs.State == ControlState.Tracking && _cooling.Free, Tracker.Ladder.GoalSag / Tracker.Ladder.LoadFactor);
        Tracker.Resistance.Frozen = _probes.Active;
        if (!_probes.Active)
        {
            _learner.Learn(elapsedS);
        }
    }
}
