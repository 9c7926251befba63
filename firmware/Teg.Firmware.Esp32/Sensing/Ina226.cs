using Teg.Model.Messages;

namespace Teg.Firmware.Esp32.Sensing;

/// <summary>Keeps a Texas Instruments INA226 set up. After repeated errors it is not believed until it has been reset and verified.</summary>
internal sealed class Ina226(I2cChip chip) : Turn
{
    private const int ConfigurationRegister = 0x00;
    private const int MakerRegister = 0xFE;
    private const int TexasInstruments = 0x5449;
    private const int Reset = 0x8000;

    // Continuous, 16 averages of 588 us on each input: a fresh result every 19 ms. Not the power-on value, so a brown-out shows.
    private const int Configuration = 0x44DF;

    private readonly byte[] _reset = I2cChip.Writing(ConfigurationRegister, Reset);
    private readonly byte[] _configure = I2cChip.Writing(ConfigurationRegister, Configuration);
    private readonly byte[] _readConfiguration = I2cChip.Reading(ConfigurationRegister);
    private readonly byte[] _readMaker = I2cChip.Reading(MakerRegister);

    public void SetUp() => chip.Verified = chip.Transfer(_reset) != Input.NoAnswer && chip.Transfer(_configure) != Input.NoAnswer
        && chip.Transfer(_readConfiguration) == Configuration && chip.Transfer(_readMaker) == TexasInstruments;

    public override void Take(Readings readings)
    {
        if (!chip.Verified || chip.Transfer(_readConfiguration) is not (Configuration or Input.NoAnswer))
        {
            SetUp();
        }
    }
}
