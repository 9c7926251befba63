using System.Device.I2c;
using Teg.VirtualEsp32.Peripherals;
using Teg.VirtualEsp32.Runtime;

namespace Teg.VirtualEsp32;

/// <summary>The board's I2C chips, and the faults that can be put on them.</summary>
public sealed class SensorBus
{
    private const int TimeoutMs = 1000;

    private readonly Dictionary<int, RegisterChip> _chips;
    private readonly Scheduler _time;

    internal SensorBus(BoardCircuit board, Scheduler time, Random random)
    {
        _time = time;
        _chips = board.Description.Sensors.All
            .Where(sensor => sensor.Fitted && (sensor.Ina226.Fitted || sensor.Ads1115.Fitted))
            .GroupBy(sensor => sensor.Ina226.Fitted ? sensor.Ina226.Address : sensor.Ads1115.Address)
            .ToDictionary(chip => chip.Key, RegisterChip (chip) => chip.First().Ina226.Fitted
                ? new SimulatedIna226(board, [.. chip], random)
                : new SimulatedAds1115(board, [.. chip], time, random));
    }

    /// <summary>That many of the next transfers are not acknowledged.</summary>
    public int TransfersToFail { get; set; }

    /// <summary>A line is held low: each transfer stops all threads for a second and then fails.</summary>
    public bool Stuck { get; set; }

    /// <summary>The driver throws, as it does when it has lost its state or run out of native memory.</summary>
    public bool Throws { get; set; }

    /// <summary>Makes an INA226 answer with zero current until it is reset.</summary>
    public void Silence(int address) => ((SimulatedIna226)_chips[address]).Silenced = true;

    internal void PowerOn()
    {
        foreach (var chip in _chips.Values)
        {
            chip.PowerOn();
        }
    }

    internal I2cTransferStatus Transfer(int address, byte[]? write, byte[]? read)
    {
        if (Throws)
        {
            throw new InvalidOperationException("the I2C driver has failed");
        }

        if (Stuck)
        {
            _time.Stall(TimeoutMs);
            return I2cTransferStatus.ClockStretchTimeout;
        }

        if (TransfersToFail > 0 || !_chips.TryGetValue(address, out var chip) || !chip.IsPresent)
        {
            TransfersToFail = Math.Max(0, TransfersToFail - 1);
            return I2cTransferStatus.SlaveAddressNotAcknowledged;
        }

        switch (write, read)
        {
            case ([var register, var high, var low], null):
                chip.Write(register, high << 8 | low);
                return I2cTransferStatus.FullTransfer;
            case ([var register], { Length: 2 }):
                System.Buffers.Binary.BinaryPrimitives.WriteUInt16BigEndian(read, (ushort)chip.Read(register));
                return I2cTransferStatus.FullTransfer;
            default:
                return I2cTransferStatus.PartialTransfer;
        }
    }
}
