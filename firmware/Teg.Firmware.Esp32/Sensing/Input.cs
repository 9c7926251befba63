namespace Teg.Firmware.Esp32.Sensing;

/// <summary>One channel of a converter chip.</summary>
internal abstract class Input
{
    /// <summary>What the last good <see cref="Read"/> found: volts at the chip, or amperes or watts from a shunt.</summary>
    public double Value;

    public virtual void Prepare()
    {
    }

    /// <summary>False if the chip did not answer or is at the end of its scale.</summary>
    public abstract bool Read();
}
