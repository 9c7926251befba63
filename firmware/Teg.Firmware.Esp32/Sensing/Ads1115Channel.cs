namespace Teg.Firmware.Esp32.Sensing;

/// <summary>One input of a Texas Instruments ADS1115. Each conversion is set up afresh, so a chip that has reset needs no care.</summary>
internal sealed class Ads1115Channel(I2cChip chip, int channel) : Input(0, VPerCount, short.MinValue + 1, short.MaxValue - 1)
{
    /// <summary>A conversion at 32 samples a second, with the oscillator's tolerance.</summary>
    public const int ConversionMs = 40;

    private const int ConversionRegister = 0x00;
    private const int ConfigurationRegister = 0x01;

    // Start one conversion of AIN0 against ground, 4.096 V full scale, 32 samples a second, comparator off.
    private const int StartOnFirstInput = 0xC343;
    private const double VPerCount = 125e-6;

    private readonly byte[] _start = I2cChip.Writing(ConfigurationRegister, StartOnFirstInput | channel << 12);
    private readonly byte[] _read = I2cChip.Reading(ConversionRegister);
    private bool _started;

    public override void Prepare() => _started = chip.Transfer(_start) != NoAnswer;

    // Without a start, the register holds another channel's result.
    public override int Read() => _started ? chip.Transfer(_read) : NoAnswer;
}
