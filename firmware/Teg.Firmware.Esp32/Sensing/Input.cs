namespace Teg.Firmware.Esp32.Sensing;

/// <summary>One channel of a converter chip. Its counts are a straight line in volts at the chip, or in amperes or watts from a shunt.</summary>
internal abstract class Input(double atZero, double perCount, int lowestCount, int highestCount)
{
    /// <summary>Below every count, so that one comparison finds both silence and saturation.</summary>
    public const int NoAnswer = int.MinValue;

    public readonly double AtZero = atZero;
    public readonly double PerCount = perCount;

    /// <summary>Beyond these the chip is at the end of its scale.</summary>
    public readonly int LowestCount = lowestCount;
    public readonly int HighestCount = highestCount;

    public virtual void Prepare()
    {
    }

    public abstract int Read();
}
