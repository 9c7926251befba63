using Teg.Firmware.Core.Sensing;
using Teg.Model.Messages;
using Teg.Model.Settings;

namespace Teg.Firmware.Core;

/// <summary>A configured controller's whole schedule. A tick steps the converter or runs a slow job, and seldom has to do both.</summary>
internal sealed class UnitControl
{
    // A longer gap is a stall: nothing is counted or integrated over it, and the converter starts afresh.
    private const double LongestTickS = 2;
    private const double UsualTickS = 0.1;
    private const double SlowJobS = 0.2;
    private const int MostTicksWithoutSlowJob = 4;

    // No set of faults, so that the pumps are driven again.
    private const Faults Stale = ~Faults.None;

    public readonly Overrides Overrides = new();
    public readonly PowerPath Power;
    public readonly SlowJobs Slow;

    private readonly Installation _unit;
    private readonly SlowSensors _sensors = new();
    private bool _started;
    private Faults _cooledFor = Stale;
    private double _nowS;
    private double _slowDueS;
    private double _slowRanS;
    private int _ticksWithoutSlowJob;

    public UnitControl(Installation unit, Estimates estimates)
    {
        _unit = unit;
        Power = new PowerPath(unit, _sensors);
        Slow = new SlowJobs(unit, _sensors, Power, Overrides, estimates);
    }

    public void ApplySettings(UnitSettings settings)
    {
        var profile = new ChargeProfile(settings.Battery);
        if (profile.ChargeV != _unit.Profile.ChargeV || profile.IsLithium != _unit.Profile.IsLithium)
        {
            Power.Charger.Restart();
        }

        if (settings.Converter.Topology != _unit.Settings.Converter.Topology)
        {
            Power.Tracker.Stop(ControlState.Starting);
        }

        _unit.Settings = settings;
        _unit.Profile = profile;
        Slow.ApplySettings();
        Power.Charger.Update(0);
        _cooledFor = Stale;
        Power.Wake();
    }

    public void EnterSafeState()
    {
        var outputs = _unit.Outputs;
        outputs.Enable = false;
        outputs.Duty = outputs.Dump = outputs.HotPump = 0;
        outputs.Pump = _unit.Settings.Pump.Fitted ? 1 : 0;
        _cooledFor = Stale;
        Power.Wake();
    }

    public void Tick(double elapsedS, Readings readings)
    {
        var tickS = elapsedS > LongestTickS ? RecoverFromStall() : elapsedS;
        _nowS += tickS;
        if (Overrides.State != ControlState.Tracking)
        {
            Overrides.Update(elapsedS, (_unit.Outputs.Faults & ~Faults.BatteryLow) != Faults.None);
        }

        var stepping = Power.Sense(readings, tickS);
        if (!_started)
        {
            _sensors.UpdateAll(readings);
            Slow.Begin();
        }

        var slow = _started && (_nowS >= _slowDueS || !Slow.Primed) && (!stepping || MustNotWait());
        if (stepping && slow && Slow.Primed && Power.Tracker.Running)
        {
            Power.Protect();
        }
        else if (stepping)
        {
            Power.Tracker.ManualDuty = Overrides.Duty;
            Power.Step(readings);
        }

        if (slow)
        {
            RunSlowJobs(readings, stepping);
        }

        if (stepping || slow)
        {
            Report(slow);
        }

        _started = true;
    }

    private double RecoverFromStall()
    {
        Power.Tracker.Stop(ControlState.Starting);
        Power.Wake();
        Slow.Cooling.HotPump.Drive(0, 0);
        return UsualTickS;
    }

    // The slow jobs give way to a busy converter, but not for long.
    private bool MustNotWait() => !Slow.Primed || ++_ticksWithoutSlowJob > (Power.Tracker.Running ? MostTicksWithoutSlowJob : 1);

    // Five a second; where ticks are slow, one runs two unless the battery keeps the converter busy.
    private void RunSlowJobs(Readings readings, bool busy)
    {
        _sensors.Update(readings, _nowS);
        Slow.RunNext(_nowS);
        if (!busy && !Power.Tracker.Ladder.BatteryLimited && !Power.Dump.Regulating && _nowS - _slowRanS > 4 * SlowJobS)
        {
            Slow.RunNext(_nowS);
        }

        _slowDueS = Bound.Between(_slowDueS + SlowJobS, _nowS, _nowS + SlowJobS);
        _slowRanS = _nowS;
        _ticksWithoutSlowJob = 0;
    }

    private void Report(bool slowJobRan)
    {
        var outputs = _unit.Outputs;
        var tracker = Power.Tracker;
        outputs.Faults = Slow.Faults | _unit.Retained.LatchedFaults | Power.Sensors.Faults | tracker.Response.Faults | tracker.Guard.Faults;
        if (slowJobRan || outputs.Faults != _cooledFor)
        {
            Slow.Cooling.Drive(outputs.Faults, _nowS);
            _cooledFor = outputs.Faults;
        }

        // With the damper open it is the heat that holds the power down, unless the converter has been stopped for another reason.
        var state = tracker.State;
        outputs.State = tracker.Running && tracker.Response.Faults != Faults.None ? tracker.Response.State
            : outputs.Bypass && (tracker.Running || state == ControlState.LowPower) ? ControlState.OverTemperature
            : state != ControlState.Tracking ? state
            : Power.Dump.Regulating && Overrides.State == state ? Power.Charger.RegulatingState
            : Overrides.State;
    }
}
