using Teg.Firmware.Core.Sensing;
using Teg.Firmware.Core.Tracking;
using Teg.Model.Messages;

namespace Teg.Firmware.Core.Charging;

/// <summary>
/// Takes the power that the battery cannot, so that the generator stays loaded. It only makes room: the converter goes on
/// holding the battery's limits, so a dump load that is too small, broken or absent changes nothing for the battery.
/// </summary>
internal sealed class DumpLoad(Installation unit, ElectricalSensors electrical, SlowSensors sensors, Charger charger, Tracker tracker)
{
    // This share of the best current gives 99 % of the power and leaves the converter room to regulate.
    private const double WantedLoad = 0.9;
    private const double GainPerS = 0.2;
    private const double LeastStep = 0.1;
    private const double SaggingShare = 0.985;

    private double _command;

    public void Update(double elapsedS)
    {
        var ladder = tracker.Ladder;
        var overVoltage = (tracker.Guard.Faults & Faults.BatteryOverVoltage) != 0 && electrical.BatteryV > charger.ChargeV;
        if (!unit.Settings.DumpLoad.Enabled || !tracker.Running)
        {
            _command = 0;
        }
        else
        {
            var shortfall = ladder.BatteryLimited && !DrawsOnBattery() ? WantedLoad - ladder.Sag / ladder.GoalSag : -1;
            _command = Bound.Between(_command + GainPerS * elapsedS * shortfall * (_command + LeastStep), 0, 1);
        }

        unit.Outputs.Dump = overVoltage && unit.Settings.DumpLoad.Enabled && electrical.Faults == Faults.None ? 1 : _command;
    }

    // Under a current limit the converter makes up for the dump load only if the battery's own current is measured.
    private bool DrawsOnBattery() =>
        (tracker.Ladder.State == ControlState.ChargeCurrentLimit || charger.Stage == ChargeStage.Full) && sensors.BatteryA.Valid
            ? unit.Settings.Converter.MaxOutputA > 0 && charger.Current.AllowedA >= unit.Settings.Converter.MaxOutputA
            : electrical.BatteryV < SaggingShare * charger.TargetV;
}
