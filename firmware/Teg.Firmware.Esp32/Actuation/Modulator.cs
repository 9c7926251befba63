using System;
using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;
using Teg.Model.Boards;

namespace Teg.Firmware.Esp32.Actuation;

/// <summary>A PWM output. It is started once and never stopped, because stopping one channel freezes them all.</summary>
internal sealed class Modulator(PwmChannel channel, bool inverted, double level)
{
    private const int ChannelStride = DeviceFunction.PWM2 - DeviceFunction.PWM1;

    private double _level = level;

    /// <summary>Null if the board has no such output.</summary>
    public static Modulator? Open(PwmOutput output, double level)
    {
        if (!output.Fitted)
        {
            return null;
        }

        Configuration.SetPinFunction(output.Pin, DeviceFunction.PWM1 + (output.Pwm - 1) * ChannelStride);
        var created = PwmChannel.CreateFromPin(output.Pin, output.FrequencyHz, output.Inverted ? 1 - level : level)
            ?? throw new InvalidOperationException("no PWM on GPIO " + output.Pin);
        created.Start();
        return new Modulator(created, output.Inverted, level);
    }

    public void Set(double wanted)
    {
        if (wanted != _level)
        {
            channel.DutyCycle = inverted ? 1 - wanted : wanted;
            _level = wanted;
        }
    }
}
