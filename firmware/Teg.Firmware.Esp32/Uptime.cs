using nanoFramework.Hardware.Esp32;

namespace Teg.Firmware.Esp32;

internal static class Uptime
{
    /// <summary>From the 64-bit microsecond timer; the scheduler's tick behind <c>TickCount64</c> wraps after 497 days.</summary>
    public static long NowMs() => (long)HighResTimer.GetCurrent() / 1000;
}
