using Teg.Model.Boards;

namespace Teg.Firmware.Esp32.Sensing;

internal sealed class Ina226Channel(Ina226 chip, Quantity quantity, double shuntOhm) : Input
{
    private const int PositiveEnd = 0x7FFF;
    private const int NegativeEnd = 0x8000;

    private readonly byte _register = quantity == Quantity.Voltage ? Ina226.BusRegister : Ina226.ShuntRegister;
    private readonly double _perCount = quantity == Quantity.Voltage ? Ina226.BusVPerCount : Ina226.ShuntVPerCount / shuntOhm;
    private readonly bool _isPower = quantity == Quantity.Power;

    public override bool Read()
    {
        var raw = chip.Read(_register);
        Value = (short)raw * _perCount;
        if (_isPower)
        {
            var bus = chip.Read(Ina226.BusRegister);
            Value *= bus * Ina226.BusVPerCount;
            raw = bus == I2cChip.NoAnswer ? bus : raw;
        }

        return raw is not (I2cChip.NoAnswer or PositiveEnd or NegativeEnd);
    }
}
