using Teg.Firmware.Esp32.Storage;

namespace Teg.Firmware.Esp32.Network;

/// <summary>How long to wait before the next attempt to connect.</summary>
internal sealed class BackOff(string unitId)
{
    private const int FirstMs = 1000;
    private const int LongestMs = 60000;

    // An attempt that parks the unit costs energy: a restart's worth, and the time it took.
    private const int LongestAfterParkingMs = 300000;
    private const int WaitPerParkedMs = 50;
    private const int LongestOfAllMs = 900000;

    // Up to a quarter less, fixed for the unit, so that a fleet does not return all at once.
    private readonly int _percent = 75 + (int)(Bytes.Crc(unitId) % 26);
    private int _waitMs;

    public void Reset() => _waitMs = 0;

    /// <param name="parkedMs">How long the failed attempt kept the unit parked.</param>
    public int NextMs(long parkedMs)
    {
        var longestMs = parkedMs > 0 ? LongestAfterParkingMs : LongestMs;
        _waitMs = _waitMs == 0 ? FirstMs : _waitMs * 2 < longestMs ? _waitMs * 2 : longestMs;
        var earnedMs = parkedMs * WaitPerParkedMs;
        var waitMs = earnedMs > LongestOfAllMs ? LongestOfAllMs : earnedMs > _waitMs ? (int)earnedMs : _waitMs;
        return waitMs / 100 * _percent;
    }
}
