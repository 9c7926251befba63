using System.Threading;

namespace Teg.NanoApi;

/// <summary>What stands in for nanoFramework's native code.</summary>
public interface IChip
{
    ulong UptimeUs { get; }

    long UtcTicks { get; }

    IPins Pins { get; }

    IFlash Flash { get; }

    INetwork Network { get; }

    void Sleep(int milliseconds);

    /// <returns>A handle for <see cref="AbortThread"/>.</returns>
    object StartThread(ThreadStart body);

    void AbortThread(object thread);

    void Reboot();
}
