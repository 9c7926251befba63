using System.Threading;

namespace Teg.Firmware.Esp32.Network;

/// <summary>Replaces a network thread that has hung or died. The MQTT client has been known to hang without an exception.</summary>
internal sealed class UplinkSupervisor(UplinkParts parts)
{
    private Uplink? _uplink;
    private Thread? _thread;

    /// <summary>For the control thread; it never waits.</summary>
    public void Supervise(long nowMs)
    {
        if (_uplink != null && nowMs < _uplink.DeadlineMs)
        {
            return;
        }

        var leftOver = _uplink?.Abandon();
        var firstWaitMs = _uplink == null ? 0 : parts.BackOff.NextMs(_uplink.ParkedMs(nowMs));
        _thread?.Abort();
        parts.Gate.Leave();
        var uplink = new Uplink(parts, leftOver, firstWaitMs);
        _uplink = uplink;
        _thread = new Thread(uplink.Run);
        _thread.Start();
    }
}
