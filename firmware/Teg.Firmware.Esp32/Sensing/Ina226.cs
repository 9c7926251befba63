using Teg.Model.Messages;

namespace Teg.Firmware.Esp32.Sensing;

/// <summary>
/// A Texas Instruments INA226. Only its raw voltage registers are used: the current register reads zero once the chip
/// has lost its calibration. After repeated errors it is not believed until it has been reset and verified.
/// </summary>
internal sealed class Ina226(I2cChip chip) : ITurn
{
    public const byte ShuntRegister = 0x01;
    public const byte BusRegister = 0x02;
    public const double ShuntVPerCount = 2.5e-6;
    public const double BusVPerCount = 1.25e-3;

    private const byte ConfigurationRegister = 0x00;
    private const byte MakerRegister = 0xFE;
    private const int TexasInstruments = 0x5449;
    private const int Reset = 0x8000;

    // Continuous, 16 averages of 588 us on each input: a fresh result every 19 ms. Not the power-on value, so a brown-out shows.
    private const int Configuration = 0x44DF;
    private const int ErrorsBeforeReset = 2;

    private bool _verified;

    public int Read(byte register)
    {
        var raw = _verified ? chip.Read(register) : I2cChip.NoAnswer;
        if (chip.ErrorsInARow >= ErrorsBeforeReset)
        {
            _verified = false;
        }

        return raw;
    }

    public void SetUp() => _verified = chip.Write(ConfigurationRegister, Reset) && chip.Write(ConfigurationRegister, Configuration)
        && chip.Read(ConfigurationRegister) == Configuration && chip.Read(MakerRegister) == TexasInstruments;

    public void Prepare()
    {
    }

    public void Take(Readings readings)
    {
        var found = Read(ConfigurationRegister);
        if (!_verified || (found != Configuration && found != I2cChip.NoAnswer))
        {
            SetUp();
        }
    }
}
