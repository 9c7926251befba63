using Teg.Model.Messages;

namespace Teg.Firmware.Esp32.Sensing;

/// <summary>Turns an input into a reading. One bad sample keeps the last value; a second marks the sensor failed.</summary>
internal abstract class Sensor(int reading, Input input) : Turn
{
    protected readonly int Reading = reading;
    protected readonly Input Input = input;
    protected bool Missed = true;

    public override void Prepare() => Input.Prepare();

    protected void Miss(Readings readings)
    {
        readings.Status[Reading] = Missed ? ValueStatus.Failed : readings.Status[Reading];
        Missed = true;
    }

    protected void Recover(Readings readings)
    {
        readings.Status[Reading] = ValueStatus.Valid;
        Missed = false;
    }
}
