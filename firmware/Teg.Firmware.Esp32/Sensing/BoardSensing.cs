using System.Collections;
using System.Device.Adc;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using Teg.Model.Boards;
using Teg.Model.Messages;

namespace Teg.Firmware.Esp32.Sensing;

/// <summary>Reads voltages and currents on every tick, and gives one slow sensor or one chip's check a turn.</summary>
internal sealed class BoardSensing
{
    private const int FirstAddress = 0x40;

    public readonly I2cBus Bus = new();

    private readonly Ina226?[] _monitors = new Ina226?[16];
    private readonly Sensor[] _fast;
    private readonly ITurn[] _turns;
    private I2cChip? _anyChip;
    private int _turn;

    public BoardSensing(BoardDescription board)
    {
        if (board.Pins.I2cData != Esp32Facts.NoPin && board.Pins.I2cClock != Esp32Facts.NoPin)
        {
            Configuration.SetPinFunction(board.Pins.I2cData, DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(board.Pins.I2cClock, DeviceFunction.I2C1_CLOCK);
        }

        var adc = new AdcController();
        var chips = new I2cChip?[_monitors.Length];
        var fast = new ArrayList();
        var turns = new ArrayList();
        foreach (var sensor in board.Sensors.All)
        {
            if (sensor.Fitted)
            {
                var input = sensor.AdcPin == Esp32Facts.NoPin
                    ? OpenOnBus(sensor, chips, turns)
                    : new OnChipInput(adc.OpenChannel(Esp32Facts.Adc1Channel(sensor.AdcPin)), board.AdcOffsetV, board.AdcVPerCount);
                (sensor.IsFast ? fast : turns).Add(new Sensor(sensor, input));
            }
        }

        _fast = new Sensor[fast.Count];
        for (var i = 0; i < _fast.Length; i++)
        {
            _fast[i] = (Sensor)fast[i]!;
        }

        _turns = new ITurn[turns.Count];
        for (var i = 0; i < _turns.Length; i++)
        {
            _turns[i] = (ITurn)turns[i]!;
        }
    }

    /// <summary>Takes every turn once, so that the first tick has all its readings.</summary>
    public void Prime(Readings readings)
    {
        SetUpChips();
        for (var i = _turns.Length - 1; i >= 0; i--)
        {
            _turns[i].Prepare();
            Thread.Sleep(Ads1115Channel.ConversionMs);
            _turns[i].Take(readings);
        }
    }

    public void Read(Readings readings)
    {
        foreach (var sensor in _fast)
        {
            sensor.Take(readings);
        }

        if (_turns.Length > 0)
        {
            _turns[_turn].Take(readings);
            _turn = (_turn + 1) % _turns.Length;
            _turns[_turn].Prepare();
        }
    }

    public void SetUpChips()
    {
        foreach (var monitor in _monitors)
        {
            monitor?.SetUp();
        }
    }

    /// <summary>Tries one transfer, which takes a second if the bus is still stuck.</summary>
    public void RetryBus()
    {
        Bus.Stuck = false;
        _anyChip!.Read(0);
        SetUpChips();
    }

    private Input OpenOnBus(SensorDescription sensor, I2cChip?[] chips, ArrayList turns)
    {
        var address = sensor.Ads1115.Fitted ? sensor.Ads1115.Address : sensor.Ina226.Address;
        var slot = address - FirstAddress;
        var chip = chips[slot] ?? new I2cChip(Bus, address);
        chips[slot] = chip;
        _anyChip = chip;
        if (sensor.Ads1115.Fitted)
        {
            return new Ads1115Channel(chip, sensor.Ads1115.Channel);
        }

        if (_monitors[slot] == null)
        {
            _monitors[slot] = new Ina226(chip);
            turns.Add(_monitors[slot]);
        }

        return new Ina226Channel(_monitors[slot]!, sensor.Quantity, sensor.Ina226.ShuntOhm);
    }
}
