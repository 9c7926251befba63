namespace Teg.Firmware.Esp32.Storage;

/// <summary>Rations the flash writes that events ask for: a reserve of 24, refilled at 96 a day.</summary>
internal sealed class WriteBudget
{
    public const int Reserve = 24;
    public const int RefillMs = 900000;

    // When the reserve will be whole again.
    private long _fullMs;

    /// <param name="keep">Writes that must be left for more pressing needs.</param>
    public bool TryTake(long nowMs, int keep)
    {
        var fullMs = (_fullMs > nowMs ? _fullMs : nowMs) + RefillMs;
        if (fullMs - nowMs > (long)(Reserve - keep) * RefillMs)
        {
            return false;
        }

        _fullMs = fullMs;
        return true;
    }
}
