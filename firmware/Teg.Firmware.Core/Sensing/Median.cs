namespace Teg.Firmware.Core.Sensing;

/// <summary>The middle one of the last three samples: a lone spike vanishes, and a step passes one sample late.</summary>
internal sealed class Median
{
    private double _last;
    private double _older;

    public void Reset(double value) => _last = _older = value;

    public double Next(double value)
    {
        var low = _last < _older ? _last : _older;
        var high = _last < _older ? _older : _last;
        _older = _last;
        _last = value;
        return value < low ? low : value > high ? high : value;
    }
}
