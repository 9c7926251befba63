using System.Device.I2c;

namespace Teg.Firmware.Esp32.Sensing;

/// <summary>A chip with 16-bit registers, high byte first.</summary>
internal sealed class I2cChip(I2cBus bus, int address)
{
    public const int NoAnswer = -1;

    /// <summary>Transfers that have failed since the last good one, up to 255.</summary>
    public int ErrorsInARow;

    private readonly I2cDevice _device = I2cDevice.Create(new I2cConnectionSettings(I2cBus.Id, address));
    private readonly byte[] _pointer = new byte[1];
    private readonly byte[] _word = new byte[2];
    private readonly byte[] _command = new byte[3];

    /// <returns>0 to 65535, or <see cref="NoAnswer"/>.</returns>
    public int Read(byte register)
    {
        _pointer[0] = register;
        return Transfer(_pointer, _word) ? _word[0] << 8 | _word[1] : NoAnswer;
    }

    public bool Write(byte register, int value)
    {
        _command[0] = register;
        _command[1] = (byte)(value >> 8);
        _command[2] = (byte)value;
        return Transfer(_command, null);
    }

    // The only allocations in the tick: the library takes its buffers, and returns its result, as structs.
    private bool Transfer(byte[] write, byte[]? read)
    {
        var status = bus.Stuck ? I2cTransferStatus.ClockStretchTimeout : (read == null ? _device.Write(write) : _device.WriteRead(write, read)).Status;
        if (status == I2cTransferStatus.FullTransfer)
        {
            ErrorsInARow = 0;
            return true;
        }

        bus.Stuck = status == I2cTransferStatus.ClockStretchTimeout;
        ErrorsInARow += ErrorsInARow < byte.MaxValue ? 1 : 0;
        return false;
    }
}
