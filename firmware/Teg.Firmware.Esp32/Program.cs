namespace Teg.Firmware.Esp32;

public static class Program
{
    public static void Main() => new Application().Run();
}
