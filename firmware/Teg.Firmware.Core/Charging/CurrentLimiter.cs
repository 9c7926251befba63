using Teg.Firmware.Core.Sensing;
using Teg.Firmware.Core.Tracking;
using Teg.Model.Messages;

namespace Teg.Firmware.Core.Charging;

/// <summary>
/// How much the converter may deliver: what the battery may take, and what the loads are seen to take. Currents here are
/// the generator's power over the battery's voltage, so the converter's losses count as a load.
/// </summary>
internal sealed class CurrentLimiter(Installation unit, ElectricalSensors electrical, SlowSensor meter, SourceEstimator source)
{
    private const double LagS = 0.3;
    private const double Margin = 0.98;
    private const double OpenLeadRise = 1.025;
    private const double OpenLeadShare = 0.02;

    public double MostChargeA;

    /// <summary>The battery is to take nothing, where that can be measured.</summary>
    public bool LoadsOnly;
    public double AllowedA;

    /// <summary>It is the converter's own rating that sets <see cref="AllowedA"/>.</summary>
    public bool ConverterLimited;

    /// <summary>Into the battery, smoothed; without a meter, all that the converter delivers.</summary>
    public double ChargeA;

    /// <summary>The charging current has vanished while the voltage jumped, which no connected battery does.</summary>
    public bool LeadOpened;

    /// <summary>This tick's charging current is under half of what it has been.</summary>
    public bool Collapsed;

    private readonly Median _loads = new();
    private double _loadsA;

    public void Update(Readings readings)
    {
        var batteryV = electrical.BatteryV;
        var deliveredA = batteryV > 1 ? source.PowerW / batteryV : 0;
        var weight = unit.StepS / (unit.StepS + LagS);
        var meterA = readings.Value[Readings.BatteryA];
        LeadOpened = Collapsed = false;
        if (!meter.Valid)
        {
            _loadsA = 0;
            ChargeA += weight * (deliveredA - ChargeA);
        }
        else if (readings.Status[Readings.BatteryA] == ValueStatus.Valid && !double.IsNaN(meterA) && meterA < SlowSensors.MostBatteryA
            && meterA > -SlowSensors.MostBatteryA)
        {
            Collapsed = ChargeA > 0 && meterA < 0.5 * ChargeA;
            LeadOpened = Collapsed && electrical.RawBatteryV > OpenLeadRise * batteryV && Vanished(meterA, deliveredA);
            _loadsA += weight * (_loads.Next(deliveredA - meterA) - _loadsA);
            ChargeA += weight * (meter.Value - ChargeA);
        }

        var wantedA = LoadsOnly && meter.Valid ? _loadsA : MostChargeA + _loadsA;
        var mostOutputA = unit.Settings.Converter.MaxOutputA;
        ConverterLimited = mostOutputA > 0 && mostOutputA < wantedA;
        AllowedA = Margin * (ConverterLimited ? mostOutputA : wantedA);
    }

    private bool Vanished(double meterA, double deliveredA) =>
        unit.Outputs.Enable && ChargeA > 0.5 * deliveredA && ChargeA > unit.Profile.TailA && Bound.Size(meterA) < OpenLeadShare * ChargeA;
}
