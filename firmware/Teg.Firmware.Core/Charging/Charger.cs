using Teg.Firmware.Core.Sensing;
using Teg.Firmware.Core.Tracking;
using Teg.Model.Messages;

namespace Teg.Firmware.Core.Charging;

/// <summary>The stages of a charge, and the voltage and current that each allows.</summary>
internal sealed class Charger(Installation unit, ElectricalSensors electrical, SlowSensors sensors, SourceEstimator source)
{
    private const double ReferenceC = 25;
    private const double ColdestCompensatedC = -10;
    private const double LockoutHysteresisK = 3;
    private const double LeadTrip = 1.05;
    private const double LithiumTrip = 1.03;

    private const double AtVoltageShare = 0.992;
    private const double ReachedS = 3;
    private const double TailS = 30;
    private const double RechargeS = 60;

    // Lithium this far under its disconnect level takes only a tenth of its capacity an hour.
    private const double DeeplyFlatShare = 0.9;
    private const double PrechargeRate = 0.1;

    public readonly CurrentLimiter Current = new(unit, electrical, sensors.BatteryA, source);
    public ChargeStage Stage;

    // All compensated for temperature.
    public double ChargeV;
    public double TargetV;
    public double TripV;

    /// <summary>Why the battery must not be charged at all, or tracking.</summary>
    public ControlState Lockout = ControlState.Tracking;
    public Faults Faults;

    /// <summary>The state to report while <see cref="TargetV"/> limits the power.</summary>
    public ControlState RegulatingState = ControlState.Absorption;

    private double _atVoltageS;
    private double _tailS;
    private double _lowS;

    public void Update(double elapsedS)
    {
        var profile = unit.Profile;
        var offsetV = 0.0;
        if (sensors.BatteryC.Valid && !profile.IsLithium)
        {
            var batteryC = Bound.Between(sensors.BatteryC.Value, ColdestCompensatedC, unit.Settings.Battery.MaxChargeC);
            offsetV = unit.Settings.Battery.CompensationVPerKCell * profile.Cells * (batteryC - ReferenceC);
        }

        ChargeV = profile.ChargeV + offsetV;
        TripV = Bound.AtLeast(ChargeV, profile.ChargeV) * (profile.IsLithium ? LithiumTrip : LeadTrip);
        Advance(elapsedS, Bound.AtMost(offsetV, 0));

        // Full lithium is held by its current where that is measured; a lower voltage would have the dump load drain it.
        TargetV = Stage <= ChargeStage.Absorption || (Stage == ChargeStage.Full && sensors.BatteryA.Valid) ? ChargeV : profile.FloatV + offsetV;
        RegulatingState = Stage == ChargeStage.Floating ? ControlState.Floating : Stage == ChargeStage.Full ? ControlState.BatteryFull : ControlState.Absorption;

        var deeplyFlat = profile.IsLithium && electrical.BatteryV < DeeplyFlatShare * profile.DisconnectV;
        Current.MostChargeA = deeplyFlat ? Bound.AtMost(PrechargeRate * unit.Settings.Battery.CapacityAh, profile.MaxChargeA) : profile.MaxChargeA;
        Current.LoadsOnly = Stage == ChargeStage.Full;
        CheckTemperature();
    }

    /// <summary>For a battery that may not be the one charged so far.</summary>
    public void Restart()
    {
        Stage = ChargeStage.Bulk;
        _atVoltageS = _tailS = _lowS = 0;
    }

    private void Advance(double elapsedS, double rechargeOffsetV)
    {
        var profile = unit.Profile;
        _lowS = electrical.BatteryV < profile.RechargeV + rechargeOffsetV ? _lowS + elapsedS : 0;
        if (_lowS > RechargeS || electrical.BatteryV < profile.LeastV)
        {
            Restart();
        }

        if (Stage > ChargeStage.Absorption)
        {
            return;
        }

        // A small current counts only at the full voltage; below it, it means a weak source.
        var atVoltage = electrical.BatteryV > AtVoltageShare * ChargeV && electrical.BatteryV < TripV && electrical.Faults == Faults.None;
        _atVoltageS += atVoltage ? elapsedS : 0;
        _tailS = atVoltage && Current.ChargeA < profile.TailA ? _tailS + elapsedS : Bound.AtLeast(_tailS - elapsedS, 0);
        if (_tailS > TailS || _atVoltageS > unit.Settings.Battery.AbsorptionS)
        {
            Stage = profile.IsLithium ? ChargeStage.Full : ChargeStage.Floating;
        }
        else if (_atVoltageS > ReachedS)
        {
            Stage = ChargeStage.Absorption;
        }
    }

    private void CheckTemperature()
    {
        var probe = sensors.BatteryC;
        var battery = unit.Settings.Battery;
        var marginK = Faults == Faults.None ? 0 : LockoutHysteresisK;
        var outside = probe.Valid
            && (probe.Value > battery.MaxChargeC - marginK || (unit.Profile.IsLithium && probe.Value < battery.ColdLockoutC + marginK));
        Faults = outside ? Faults.BatteryTemperature : Faults.None;

        // Lead-acid is safe at its uncompensated levels; lithium may be freezing.
        Lockout = outside ? ControlState.BatteryTemperature : probe.Faulty && unit.Profile.IsLithium ? ControlState.SensorFault : ControlState.Tracking;
    }
}
