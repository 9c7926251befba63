namespace Teg.Firmware.Esp32.Sensing;

/// <summary>Remembers that a line is held low. Every transfer would then stop all threads for a second, so none is tried in the tick.</summary>
internal sealed class I2cBus
{
    public const int Id = 1;

    private const int FirstRetryMs = 2000;
    private const int LongestRetryMs = 300000;

    public bool Stuck;

    private long _retryMs;
    private int _waitMs;

    public bool RetryIsDue(long nowMs)
    {
        if (!Stuck || nowMs < _retryMs)
        {
            return false;
        }

        var recurring = nowMs - _retryMs < LongestRetryMs && _waitMs > 0;
        _waitMs = !recurring ? FirstRetryMs : _waitMs * 2 < LongestRetryMs ? _waitMs * 2 : LongestRetryMs;
        _retryMs = nowMs + _waitMs;
        return true;
    }
}
