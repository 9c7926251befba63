namespace Teg.Firmware.SelfTest;

internal static class Program
{
    private static int Main() => new SelfTestReport().Run() ? 0 : 1;
}
