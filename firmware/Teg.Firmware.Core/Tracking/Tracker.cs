using Teg.Firmware.Core.Charging;
using Teg.Firmware.Core.Protection;
using Teg.Firmware.Core.Sensing;
using Teg.Model.Messages;

namespace Teg.Firmware.Core.Tracking;

/// <summary>One step of the converter: check the readings, stop if anything says so, otherwise hold the chosen load.</summary>
internal sealed class Tracker
{
    // Below this the converter rests between bursts; it cannot make so small a current.
    private const double LeastSag = 0.002;
    private const double LeastPerturbedSag = 0.05;
    private const double RockingShare = 0.3;

    public readonly SourceEstimator Source;
    public readonly ResistanceLearner Resistance;
    public readonly DutyLoop Duty;
    public readonly LoadLadder Ladder;
    public readonly ResponseCheck Response;
    public readonly ElectricalGuard Guard;
    public readonly LowPowerGate Gate;

    /// <summary>A duty set by hand, or below 0.</summary>
    public double ManualDuty = UnitCommand.Automatic;
    public bool Running;
    public ControlState State;

    private readonly Installation _unit;
    private readonly ElectricalSensors _sensors;
    private readonly Charger _charger;

    public Tracker(Installation unit, ElectricalSensors sensors, SourceEstimator source, Charger charger)
    {
        _unit = unit;
        _sensors = sensors;
        _charger = charger;
        Source = source;
        Resistance = new ResistanceLearner(unit, sensors, source);
        Duty = new DutyLoop(unit, sensors);
        Ladder = new LoadLadder(unit, sensors, source, Duty, charger);
        Response = new ResponseCheck(unit, sensors, source, Duty);
        Guard = new ElectricalGuard(unit, sensors, source, charger);
        Gate = new LowPowerGate(unit, source, Duty);
    }

    /// <summary>Nothing is starting, in doubt or on its way, so the next few samples may be taken together.</summary>
    public bool Settled => Running && !Resistance.Starting && !Source.LastWasOff && Ladder.State != ControlState.Starting && Guard.Untroubled
        && _sensors.Untroubled && !Response.InDoubt && !(_unit.Outputs.Enable && (Response.Freeze.Wary || Duty.Settling));

    /// <summary>With <paramref name="holdDuty"/> only the limits are checked.</summary>
    public void Step(bool holdDuty)
    {
        var wasOn = _unit.Outputs.Enable;
        Guard.Check(wasOn);
        var believed = !holdDuty && _sensors.Fresh && Estimate(wasOn);
        var reason = ReasonToStop();
        if (reason != ControlState.Tracking)
        {
            Stop(reason);
        }
        else if (Guard.Suspicious)
        {
            // Off at once, in case it is real; if it was a spike, the next tick goes on from the same duty.
            _unit.Outputs.Enable = false;
            State = Guard.State;
            Resistance.Interrupt();
        }
        else if (believed && (Running || TryStart()))
        {
            Regulate(wasOn);
        }
        else if (!Running && State != ControlState.LowPower)
        {
            State = ControlState.Starting;
        }
    }

    public void Stop(ControlState reason)
    {
        Running = Ladder.BatteryLimited = _unit.Outputs.Enable = false;
        _unit.Outputs.Duty = 0;
        State = reason;
    }

    private bool Estimate(bool wasOn)
    {
        if (wasOn)
        {
            Response.CheckRunning();
        }
        else
        {
            Response.CheckResting();
        }

        if (Response.InDoubt)
        {
            return false;
        }

        if (wasOn && Resistance.Starting && !Guard.Suspicious)
        {
            Resistance.MeasureStart();
        }

        return Source.Update();
    }

    // The upper rungs of the ladder; the lower ones, which only reduce the load, are in LoadLadder.
    private ControlState ReasonToStop()
    {
        if ((Guard.Faults & Faults.ConverterShort) != 0)
        {
            return ControlState.ConverterFault;
        }

        if (_sensors.Faults != Faults.None)
        {
            return ControlState.SensorFault;
        }

        if (Response.MustRest && Response.Faults != Faults.None)
        {
            return Response.State;
        }

        if (Guard.Faults != Faults.None)
        {
            return Guard.State;
        }

        if (_charger.Lockout != ControlState.Tracking)
        {
            return _charger.Lockout;
        }

        return ManualDuty == 0 ? ControlState.Manual : Response.MustRest ? ControlState.Starting : ControlState.Tracking;
    }

    private bool TryStart()
    {
        if (_sensors.BatteryV < _unit.Profile.LeastV || !Gate.AllowsStart())
        {
            State = ControlState.LowPower;
            return false;
        }

        // From the duty that draws the present current, which from rest is none.
        Running = true;
        Duty.Begin(Source.V);
        Duty.Sag = Bound.Between(1 - Source.V / Source.EmfV, 0, 0.5);
        Resistance.BeginStart();
        Ladder.Limiter.Begin(Guard.BatteryWasMissing);
        Guard.BatteryWasMissing = false;
        return true;
    }

    private void Regulate(bool wasOn)
    {
        var emfV = Source.EmfV;
        if (_sensors.BatteryV < _unit.Profile.LeastV || Gate.WantsStop(Ladder.Sag > LeastPerturbedSag && ManualDuty < 0 && !Ladder.BatteryLimited))
        {
            Stop(ControlState.LowPower);
            return;
        }

        var measuredSag = Source.Ohm * _sensors.TegA / emfV;
        if (!wasOn)
        {
            Duty.Unsettle();
        }
        else if (measuredSag < DutyLoop.ConductingSag || !Response.Freeze.SameVoltage)
        {
            Duty.Trim(measuredSag);
        }

        if (ManualDuty > 0)
        {
            ObeyManualDuty(emfV);
        }
        else
        {
            Ladder.Choose(Ladder.GoalSag, emfV, Resistance.Unchecked);
            Duty.Aim(Ladder.Sag * (1 + Perturbation(wasOn, emfV)), emfV);
        }

        var free = Ladder.State == ControlState.Tracking || Ladder.State == ControlState.Starting;
        State = Duty.Rail == 0 || !free ? Ladder.State : Duty.Rail > 0 ? ControlState.InputVoltageFloor : ControlState.DutyLimit;
        _unit.Outputs.Enable = Ladder.Sag > LeastSag || Ladder.State == ControlState.Tracking;
        _unit.Outputs.Duty = _unit.Outputs.Enable ? Duty.Duty : 0;
    }

    private void ObeyManualDuty(double emfV)
    {
        Resistance.Interrupt();
        Ladder.Choose(1 - Duty.Ratio * Duty.IdealV(ManualDuty) / emfV, emfV, Resistance.Unchecked);
        if (Ladder.State == ControlState.Tracking && Ladder.Sag < LoadLadder.MostSag)
        {
            Duty.Set(ManualDuty, emfV);
        }
        else
        {
            Duty.Aim(Ladder.Sag, emfV);
        }
    }

    // The share by which this tick's load differs from the chosen one.
    private double Perturbation(bool wasOn, double emfV)
    {
        var rocking = Response.Freeze.Rocking;
        if (!rocking && (!wasOn || Ladder.Sag < LeastPerturbedSag || Ladder.BatteryLimited || Ladder.State == ControlState.Starting))
        {
            Resistance.Interrupt();
            return 0;
        }

        var share = _unit.Settings.Tracking.Perturbation;
        Resistance.Update(Response.Freeze.Wary || Duty.Rail != 0 ? 0 : share * Ladder.Sag * emfV / Source.Ohm);
        return !rocking ? share * Resistance.Side : Resistance.Side > 0 ? 0 : -RockingShare;
    }
}
