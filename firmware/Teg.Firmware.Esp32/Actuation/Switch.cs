using System.Device.Gpio;
using Teg.Model.Boards;

namespace Teg.Firmware.Esp32.Actuation;

/// <summary>A digital output that starts low; nothing if the board has no such pin. It toggles, because <c>Write</c> allocates and is slow.</summary>
internal sealed class Switch
{
    public bool High;

    private readonly GpioPin? _pin;

    public Switch(GpioController gpio, int pin)
    {
        _pin = pin == Esp32Facts.NoPin ? null : gpio.OpenPin(pin, PinMode.Output);
        _pin?.Write(false);
    }

    public void Set(bool high)
    {
        if (high != High)
        {
            Toggle();
        }
    }

    public void Toggle()
    {
        _pin?.Toggle();
        High = !High;
    }
}
