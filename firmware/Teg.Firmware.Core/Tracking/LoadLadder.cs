using Teg.Firmware.Core.Charging;
using Teg.Firmware.Core.Sensing;
using Teg.Model.Messages;

namespace Teg.Firmware.Core.Tracking;

/// <summary>
/// Chooses the load: the goal, cut by each limit in turn. All is reckoned in sag, (E - V) / E, which is 0 at open circuit
/// and 1 at short circuit for a generator of any size.
/// </summary>
internal sealed class LoadLadder(Installation unit, ElectricalSensors sensors, SourceEstimator source, DutyLoop duty, Charger charger)
{
    public const double MostSag = 0.85;

    // Room for the perturbation and for noise.
    private const double CurrentMargin = 0.97;
    private const double UncheckedCurrentMargin = 0.6;
    private const double VoltageMargin = 0.95;

    public readonly VoltageLimiter Limiter = new(unit, sensors, duty, charger);

    /// <summary>What the settled source resistance has over the fast one.</summary>
    public double SlowOhm;

    /// <summary>What a probe, a test run or overheating asks on top of the best current.</summary>
    public double LoadFactor = 1;

    public double Sag;

    /// <summary>The limit that set <see cref="Sag"/>, or tracking.</summary>
    public ControlState State;
    public bool BatteryLimited;

    /// <summary>Of the battery's limits, it is the current's that is in force.</summary>
    public bool CurrentLimited;

    /// <summary>The settled optimum is at R / (R + Reff), and not at the half that the fast slope points to.</summary>
    public double GoalSag => LoadFactor * source.Ohm / (2 * source.Ohm + SlowOhm);

    /// <summary>The EMF must be above 0.</summary>
    public void Choose(double goalSag, double emfV, bool resistanceUnchecked)
    {
        var converter = unit.Settings.Converter;
        Sag = goalSag < MostSag ? goalSag : MostSag;
        State = ControlState.Tracking;
        var ceilingSag = 1 - VoltageMargin * converter.MaxInputV / emfV;
        if (ceilingSag > Sag)
        {
            Sag = ceilingSag < MostSag ? ceilingSag : MostSag;
            State = ControlState.InputOverVoltage;
        }

        var floorSag = 1 - converter.MinInputV / emfV;
        if (floorSag < Sag)
        {
            Sag = floorSag;
            State = ControlState.InputVoltageFloor;
        }

        var currentSag = (resistanceUnchecked ? UncheckedCurrentMargin : CurrentMargin) * converter.MaxInputA * source.Ohm / emfV;
        if (currentSag < Sag)
        {
            Sag = currentSag;
            State = resistanceUnchecked ? ControlState.Starting : ControlState.InputCurrentLimit;
        }

        ApplyBatteryLimits(emfV);
        Sag = Sag > 0 ? Sag : 0;
    }

    private void ApplyBatteryLimits(double emfV)
    {
        // P = sag (1 - sag) E^2 / R, solved a step a tick on the side of the peak with the lower current.
        var lastSag = duty.Sag < 0.5 ? duty.Sag : 0.5;
        var powerSag = charger.Current.AllowedA * sensors.BatteryV * source.Ohm / (emfV * emfV * (1 - lastSag));
        BatteryLimited = CurrentLimited = powerSag < Sag && powerSag < 0.5;
        if (BatteryLimited)
        {
            Sag = powerSag;
            State = charger.Stage == ChargeStage.Full ? ControlState.BatteryFull : ControlState.ChargeCurrentLimit;
        }

        var voltageSag = Limiter.MostSag();
        if (voltageSag < Sag)
        {
            Sag = voltageSag;
            CurrentLimited = false;
            BatteryLimited = Limiter.Regulating;
            State = BatteryLimited ? charger.RegulatingState : ControlState.Starting;
        }
    }
}
