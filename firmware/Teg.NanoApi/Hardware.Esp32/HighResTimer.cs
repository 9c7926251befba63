using Teg.NanoApi;

namespace nanoFramework.Hardware.Esp32;

public class HighResTimer
{
    public static ulong GetCurrent() => Chip.Current.UptimeUs;
}
