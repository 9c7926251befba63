using Teg.NanoApi;

namespace nanoFramework.Runtime.Native;

public class Power
{
    public static void RebootDevice(RebootOption rebootOption = RebootOption.NormalReboot) => Chip.Current.Reboot();
}
