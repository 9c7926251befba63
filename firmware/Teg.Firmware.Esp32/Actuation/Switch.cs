using System.Device.Gpio;
using Teg.Model.Boards;

namespace Teg.Firmware.Esp32.Actuation;

/// <summary>A digital output. It toggles, because <c>Write</c> allocates a struct and takes far longer.</summary>
internal sealed class Switch(GpioPin pin)
{
    private bool _high;

    /// <summary>Opens the pin low; null if the board has none.</summary>
    public static Switch? Open(GpioController gpio, int pinNumber)
    {
        if (pinNumber == Esp32Facts.NoPin)
        {
            return null;
        }

        var opened = gpio.OpenPin(pinNumber, PinMode.Output);
        opened.Write(false);
        return new Switch(opened);
    }

    public void Set(bool high)
    {
        if (high != _high)
        {
            Toggle();
        }
    }

    public void Toggle()
    {
        pin.Toggle();
        _high = !_high;
    }
}
