using Teg.NanoApi;

namespace System.Device.Pwm;

public sealed class PwmChannel
{
    private readonly int _pin;
    private double _duty;

    private PwmChannel(int pin) => _pin = pin;

    public double DutyCycle
    {
        get => _duty;
        set
        {
            Chip.Current.Pins.SetPwmDuty(_pin, value);
            _duty = value;
        }
    }

    public static PwmChannel? CreateFromPin(int pin, int frequency = 400, double dutyCyclePercentage = 0.5) =>
        Chip.Current.Pins.CreatePwm(pin, frequency) ? new PwmChannel(pin) { DutyCycle = dutyCyclePercentage } : null;

    public void Start() => Chip.Current.Pins.StartPwm(_pin);

    public void Stop() => Chip.Current.Pins.StopPwm(_pin);
}
