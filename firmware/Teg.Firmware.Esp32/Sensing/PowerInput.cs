namespace Teg.Firmware.Esp32.Sensing;

/// <summary>The product of a 16-bit voltage and a 16-bit current.</summary>
internal sealed class PowerInput(Input voltage, Input current) : Input(0, voltage.PerCount * current.PerCount, NoAnswer + 1, int.MaxValue)
{
    public override int Read()
    {
        var volts = voltage.Read();
        var amperes = current.Read();
        return volts == NoAnswer || amperes < current.LowestCount || amperes > current.HighestCount ? NoAnswer : volts * amperes;
    }
}
