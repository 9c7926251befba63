namespace Teg.Firmware.Esp32.Sensing;

/// <summary>One input of a Texas Instruments ADS1115. Each conversion is set up afresh, so a chip that has reset needs no care.</summary>
internal sealed class Ads1115Channel(I2cChip chip, int channel) : Input
{
    /// <summary>A conversion at 32 samples a second, with the oscillator's tolerance.</summary>
    public const int ConversionMs = 40;

    private const byte ConversionRegister = 0x00;
    private const byte ConfigurationRegister = 0x01;

    // Start one conversion of AIN0 against ground, 4.096 V full scale, 32 samples a second, comparator off.
    private const int StartOnFirstInput = 0xC343;
    private const double VPerCount = 125e-6;

    private bool _started;

    public override void Prepare() => _started = chip.Write(ConfigurationRegister, StartOnFirstInput | channel << 12);

    public override bool Read()
    {
        // Without a start, the register holds another channel's result.
        var raw = _started ? chip.Read(ConversionRegister) : I2cChip.NoAnswer;
        Value = (short)raw * VPerCount;
        return raw != I2cChip.NoAnswer;
    }
}
