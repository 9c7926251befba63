using Teg.VirtualEsp32;

namespace Teg.Esp32.Tests.Support;

internal static class ChipCalls
{
    /// <summary>Runs firmware code on the chip in place of the application, until it returns or the power fails.</summary>
    public static void Execute(this VirtualDevice device, Action code)
    {
        device.Chip.Scheduler.Start(device.Chip, code);
        device.Chip.Scheduler.RunUntil(device.Chip.Scheduler.NowUs);
        Assert.Null(device.LastError);
    }
}
