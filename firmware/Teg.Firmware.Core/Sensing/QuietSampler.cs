using Teg.Model.Messages;

namespace Teg.Firmware.Core.Sensing;

/// <summary>
/// Saves the interpreter most of its work. While the electrical readings stay in narrow windows, well inside every limit,
/// they are only summed, and the converter is stepped a few times a second on their means. Any other sample is acted on at once.
/// </summary>
internal sealed class QuietSampler
{
    /// <summary>How many samples have been taken.</summary>
    public int Count;

    private bool _open;
    private int _leastCount;
    private double _leastS;
    private double _leastV;
    private double _mostV;
    private double _leastA;
    private double _mostA;
    private double _leastBatteryV;
    private double _mostBatteryV;

    // The first sample is left out of the means, since the converter may not have arrived.
    // The sums are of differences from it, so that a frozen reading has exactly itself for its mean.
    private double _firstV;
    private double _firstA;
    private double _firstBatteryV;
    private double _sumV;
    private double _sumA;
    private double _sumBatteryV;

    public double MeanV => _firstV + _sumV / (Count - 1);

    public double MeanA => _firstA + _sumA / (Count - 1);

    public double MeanBatteryV => _firstBatteryV + _sumBatteryV / (Count - 1);

    /// <summary>Until it is opened again every sample gets a step of its own.</summary>
    public void Close()
    {
        _open = false;
        Count = 0;
    }

    /// <summary>Starts a run that lasts at least this many samples and this long.</summary>
    public void Open(int leastCount, double leastS)
    {
        _open = true;
        _leastCount = leastCount;
        _leastS = leastS;
        _sumV = _sumA = _sumBatteryV = 0;
    }

    public void SetWindows(double leastV, double mostV, double leastA, double mostA, double leastBatteryV, double mostBatteryV)
    {
        _leastV = leastV;
        _mostV = mostV;
        _leastA = leastA;
        _mostA = mostA;
        _leastBatteryV = leastBatteryV;
        _mostBatteryV = mostBatteryV;
    }

    /// <param name="sinceStepS">Since the converter's last step.</param>
    /// <returns>True if it needs a step now: on the means, or on this sample alone if <see cref="Count"/> is 0.</returns>
    public bool Take(Readings readings, double sinceStepS)
    {
        var value = readings.Value;
        var status = readings.Status;
        var v = value[Readings.TegV];
        var a = value[Readings.TegA];
        var batteryV = value[Readings.BatteryV];
        if (!_open || status[Readings.TegV] != ValueStatus.Valid || status[Readings.TegA] != ValueStatus.Valid
            || status[Readings.BatteryV] != ValueStatus.Valid || double.IsNaN(v + a + batteryV)
            || v < _leastV || v > _mostV || a < _leastA || a > _mostA || batteryV < _leastBatteryV || batteryV > _mostBatteryV)
        {
            Count = 0;
            return true;
        }

        if (Count++ == 0)
        {
            _firstV = v;
            _firstA = a;
            _firstBatteryV = batteryV;
            return false;
        }

        _sumV += v - _firstV;
        _sumA += a - _firstA;
        _sumBatteryV += batteryV - _firstBatteryV;
        return Count >= _leastCount && sinceStepS >= _leastS;
    }
}
