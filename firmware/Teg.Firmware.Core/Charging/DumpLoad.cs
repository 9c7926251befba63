using Teg.Firmware.Core.Sensing;
using Teg.Firmware.Core.Tracking;
using Teg.Model.Messages;

namespace Teg.Firmware.Core.Charging;

/// <summary>
/// Takes the power that the battery cannot, so that the generator stays loaded. It holds the battery a little under its
/// target; at the target the converter still backs off, so a dump load that is too small, broken or absent harms nothing.
/// </summary>
internal sealed class DumpLoad(Installation unit, ElectricalSensors electrical, SlowSensors sensors, Charger charger, Tracker tracker)
{
    private const double HeldShare = 0.996;
    private const double NearShare = 0.02;
    private const double ProportionalGain = 8;
    private const double IntegralGainPerS = 4;
    private const double LeastStep = 0.1;

    // Under a current limit it makes room for this share of the best current, which gives 99 % of the power.
    private const double WantedLoad = 0.9;
    private const double LoadGainPerS = 0.2;

    /// <summary>It is what holds the battery's voltage.</summary>
    public bool Regulating;

    private double _command;
    private double _lastOver;

    public void Update()
    {
        var enabled = unit.Settings.DumpLoad.Enabled;
        var over = electrical.BatteryV / (HeldShare * charger.TargetV) - 1;
        if (!enabled || !tracker.Running)
        {
            _command = 0;
        }
        else if (_command > 0 || over > 0 || tracker.Ladder.BatteryLimited)
        {
            _command = Bound.Between(_command + Step(over) * (_command + LeastStep), 0, 1);
        }

        _lastOver = over;
        Regulating = _command > 0 && over > -NearShare;
        var overVoltage = (tracker.Guard.Faults & Faults.BatteryOverVoltage) != 0 && electrical.BatteryV > charger.ChargeV;
        unit.Outputs.Dump = overVoltage && enabled && electrical.Faults == Faults.None ? 1 : _command;
    }

    // Under a current limit the converter makes up for the dump load only if the battery's own current is measured.
    private double Step(double over)
    {
        var ladder = tracker.Ladder;
        return ladder.CurrentLimited && sensors.BatteryA.Valid && !charger.Current.ConverterLimited
            ? LoadGainPerS * unit.StepS * (WantedLoad - ladder.Sag / ladder.GoalSag)
            : ProportionalGain * (over - _lastOver) + IntegralGainPerS * Bound.AtMost(unit.StepS, 0.3) * over;
    }
}
