using System;

namespace Teg.Firmware.Esp32.Telemetry;

/// <summary>
/// Samples are stamped with running time, in seconds, which carries on from boot to boot. They get their UTC when they
/// are sent, so it does not matter that the clock was unset when they were taken.
/// </summary>
internal sealed class UnitClock(int startS, long startMs)
{
    // An unset clock counts from 1970; nanoFramework itself trusts one from 2021.
    private const long EarliestUnixMs = 1609459200000;
    private const int StepMs = 1500;

    /// <summary>Unix time less running time; 0 while the clock is unset.</summary>
    public long OffsetS { get; private set; }

    public int RunningS(long nowMs) => startS + (int)((nowMs - startMs) / 1000);

    public void Synchronise()
    {
        var unixMs = (DateTime.UtcNow.Ticks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerMillisecond;
        var offsetMs = unixMs - (startS * 1000L + Uptime.NowMs() - startMs);

        // Small corrections are left out, so that samples stay a whole second apart.
        var errorMs = offsetMs - OffsetS * 1000;
        if (unixMs >= EarliestUnixMs && (errorMs > StepMs || errorMs < -StepMs))
        {
            OffsetS = (offsetMs + 500) / 1000;
        }
    }
}
