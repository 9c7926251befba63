using System.Device.I2c;

namespace Teg.Firmware.Esp32.Sensing;

/// <summary>A chip with signed 16-bit registers, high byte first.</summary>
internal sealed class I2cChip(I2cBus bus, int address)
{
    /// <summary>Set by the chip's driver; cleared here by two failed transfers in a row.</summary>
    public bool Verified;

    private readonly I2cDevice _device = I2cDevice.Create(new I2cConnectionSettings(I2cBus.Id, address));
    private readonly byte[] _word = new byte[2];
    private bool _failed;

    /// <summary>Messages are made once, ahead of the tick.</summary>
    public static byte[] Reading(int register) => new[] { (byte)register };

    public static byte[] Writing(int register, int value) => new[] { (byte)register, (byte)(value >> 8), (byte)value };

    /// <summary>The only allocations in the tick are here: the library takes its buffers, and returns its result, as structs.</summary>
    /// <returns><see cref="Input.NoAnswer"/> on failure; otherwise, for a read, the register.</returns>
    public int Transfer(byte[] message)
    {
        var status = bus.Stuck
            ? I2cTransferStatus.ClockStretchTimeout
            : (message.Length > 1 ? _device.Write(message) : _device.WriteRead(message, _word)).Status;
        if (status == I2cTransferStatus.FullTransfer)
        {
            _failed = false;
            return (short)(_word[0] << 8 | _word[1]);
        }

        bus.Stuck = status == I2cTransferStatus.ClockStretchTimeout;
        Verified &= !_failed;
        _failed = true;
        return Input.NoAnswer;
    }
}
