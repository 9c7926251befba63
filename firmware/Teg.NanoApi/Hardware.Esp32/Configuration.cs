using Teg.NanoApi;

namespace nanoFramework.Hardware.Esp32;

public class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction value) => Chip.Current.Pins.SetFunction(pin, (int)value);
}
