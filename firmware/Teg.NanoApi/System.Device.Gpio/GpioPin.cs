using Teg.NanoApi;

namespace System.Device.Gpio;

public sealed class GpioPin
{
    private readonly int _pin;
    private readonly PinMode _mode;

    internal GpioPin(int pin, PinMode mode)
    {
        _pin = pin;
        _mode = mode;
    }

    public PinValue Read() => Chip.Current.Pins.ReadLevel(_pin);

    public void Write(PinValue value)
    {
        if (_mode != PinMode.Output)
        {
            throw new InvalidOperationException();
        }

        Chip.Current.Pins.WriteLevel(_pin, (bool)value);
    }

    public void Toggle() => Write(!(bool)Read());
}
