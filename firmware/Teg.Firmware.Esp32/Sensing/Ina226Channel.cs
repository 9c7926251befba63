namespace Teg.Firmware.Esp32.Sensing;

/// <summary>An INA226's bus or shunt voltage. Its current register is not used: that reads zero once the chip has lost its calibration.</summary>
internal sealed class Ina226Channel(I2cChip chip, int register, double perCount) : Input(0, perCount, short.MinValue + 1, short.MaxValue - 1)
{
    private readonly byte[] _read = I2cChip.Reading(register);

    public static Ina226Channel Shunt(I2cChip chip, double shuntOhm) => new(chip, 0x01, 2.5e-6 / shuntOhm);

    public static Ina226Channel Bus(I2cChip chip) => new(chip, 0x02, 1.25e-3);

    public override int Read() => chip.Verified ? chip.Transfer(_read) : NoAnswer;
}
