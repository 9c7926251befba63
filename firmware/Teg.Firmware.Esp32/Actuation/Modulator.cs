using System;
using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;
using Teg.Model.Boards;

namespace Teg.Firmware.Esp32.Actuation;

/// <summary>A PWM output, if the board has it. It is started once and never stopped, because stopping one channel freezes them all.</summary>
internal sealed class Modulator
{
    private const int ChannelStride = DeviceFunction.PWM2 - DeviceFunction.PWM1;

    public double Level;

    private readonly PwmChannel? _channel;
    private readonly bool _inverted;

    public Modulator(PwmOutput output, double level)
    {
        _inverted = output.Inverted;
        Level = level;
        if (output.Fitted)
        {
            Configuration.SetPinFunction(output.Pin, DeviceFunction.PWM1 + (output.Pwm - 1) * ChannelStride);
            _channel = PwmChannel.CreateFromPin(output.Pin, output.FrequencyHz, _inverted ? 1 - level : level)
                ?? throw new InvalidOperationException("no PWM on GPIO " + output.Pin);
            _channel.Start();
        }
    }

    public void Set(double level)
    {
        if (level != Level && _channel != null)
        {
            _channel.DutyCycle = _inverted ? 1 - level : level;
        }

        Level = level;
    }
}
