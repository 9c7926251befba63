using Teg.Model.Messages;

namespace Teg.Firmware.Core.Sensing;

/// <summary>The three readings that the converter cannot run without, checked on every tick. Lone errors are ridden through.</summary>
internal sealed class ElectricalSensors(Installation unit)
{
    // An error scores three and a good tick takes one off, so three in a row, or frequent ones, make a fault.
    private const int ErrorScore = 3;
    private const int FaultScore = 7;
    private const int GoodTicksToClear = 3;

    private const double MostBatteryV = 500;
    private const double BatteryLagS = 0.25;
    private const double BatteryJumpShare = 0.03;

    // Unsmoothed; an unreadable sample leaves the last one in place.
    public double TegV;
    public double TegA;
    public double RawBatteryV;

    /// <summary>Smoothed, and free of lone spikes.</summary>
    public double BatteryV;

    /// <summary>All three were read on this tick.</summary>
    public bool Fresh;
    public Faults Faults;

    private int _score = FaultScore;
    private int _goodTicks = GoodTicksToClear;
    private bool _batteryJumped = true;

    public void Update(Readings readings)
    {
        var converter = unit.Settings.Converter;
        var unread = Faults.None;
        if (IsReadable(readings, Readings.TegV, 10 * converter.MaxInputV))
        {
            TegV = readings.Value[Readings.TegV];
        }
        else
        {
            unread = Faults.TegVoltageSensor;
        }

        if (IsReadable(readings, Readings.TegA, 100 * converter.MaxInputA))
        {
            TegA = readings.Value[Readings.TegA];
        }
        else
        {
            unread |= Faults.TegCurrentSensor;
        }

        if (IsReadable(readings, Readings.BatteryV, MostBatteryV))
        {
            SmoothBattery(readings.Value[Readings.BatteryV]);
        }
        else
        {
            unread |= Faults.BatteryVoltageSensor;
        }

        Fresh = unread == Faults.None;
        if (!Fresh || _score > 0)
        {
            Score(unread);
        }
    }

    private static bool IsReadable(Readings readings, int index, double mostSize)
    {
        var value = readings.Value[index];
        return readings.Status[index] == ValueStatus.Valid && !double.IsNaN(value) && value < mostSize && value > -mostSize;
    }

    private void SmoothBattery(double rawV)
    {
        RawBatteryV = rawV;
        var stepV = rawV - BatteryV;
        var gateV = BatteryJumpShare * BatteryV;
        if (stepV < gateV && stepV > -gateV)
        {
            BatteryV += stepV * unit.TickS / (unit.TickS + BatteryLagS);
            _batteryJumped = false;
            return;
        }

        BatteryV = _batteryJumped ? rawV : BatteryV;
        _batteryJumped = true;
    }

    private void Score(Faults unread)
    {
        if (unread != Faults.None)
        {
            _goodTicks = 0;
            _score = _score + ErrorScore < FaultScore ? _score + ErrorScore : FaultScore;
            Faults = _score == FaultScore ? unread : Faults;
            return;
        }

        _score--;
        if (++_goodTicks >= GoodTicksToClear)
        {
            _score = 0;
            Faults = Faults.None;
        }
    }
}
