using System.Device.Adc;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using Teg.Model.Boards;
using Teg.Model.Messages;
using Teg.Model.Sensors;

namespace Teg.Firmware.Esp32.Sensing;

/// <summary>Reads voltages and currents on every tick, and gives one slow sensor or one chip's check a turn.</summary>
internal sealed class BoardSensing
{
    private const int FirstAddress = 0x40;
    private const int Addresses = 16;

    public readonly I2cBus Bus = new();

    private readonly Turn? _fast;
    private Turn? _slow;
    private Turn? _due;
    private I2cChip? _anyChip;

    public BoardSensing(BoardDescription board)
    {
        if (board.Pins.I2cData != Esp32Facts.NoPin && board.Pins.I2cClock != Esp32Facts.NoPin)
        {
            Configuration.SetPinFunction(board.Pins.I2cData, DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(board.Pins.I2cClock, DeviceFunction.I2C1_CLOCK);
        }

        var adc = new AdcController();
        var chips = new I2cChip?[Addresses];
        for (var reading = Readings.Count - 1; reading >= 0; reading--)
        {
            if (board.Sensors.All[reading] is { Fitted: true } description)
            {
                var input = description.AdcPin == Esp32Facts.NoPin
                    ? OpenOnBus(description, chips)
                    : new OnChipInput(adc.OpenChannel(Esp32Facts.Adc1Channel(description.AdcPin)), board.AdcOffsetV, board.AdcVPerCount);
                Turn sensor = description.Circuit is LinearCircuit line ? new LinearSensor(description, line, input) : new ProbeSensor(description, input);
                sensor.Next = description.IsFast ? _fast : _slow;
                _fast = description.IsFast ? sensor : _fast;
                _slow = description.IsFast ? _slow : sensor;
            }
        }
    }

    /// <summary>Takes every slow turn once, so that the first tick has all its readings.</summary>
    public void Prime(Readings readings)
    {
        SetUpChips();
        for (var turn = _slow; turn != null; turn = turn.Next)
        {
            turn.Prepare();
            Thread.Sleep(Ads1115Channel.ConversionMs);
            turn.Take(readings);
        }
    }

    public void Read(Readings readings)
    {
        for (var sensor = _fast; sensor != null; sensor = sensor.Next)
        {
            sensor.Take(readings);
        }

        _due?.Take(readings);
        _due = _due?.Next ?? _slow;
        _due?.Prepare();
    }

    public void SetUpChips()
    {
        for (var turn = _slow; turn != null; turn = turn.Next)
        {
            (turn as Ina226)?.SetUp();
        }
    }

    /// <summary>Tries one transfer, which takes a second if the bus is still stuck.</summary>
    public void RetryBus()
    {
        Bus.Stuck = false;
        _anyChip!.Transfer(I2cChip.Reading(0));
        SetUpChips();
    }

    private Input OpenOnBus(SensorDescription sensor, I2cChip?[] chips)
    {
        var address = sensor.Ads1115.Fitted ? sensor.Ads1115.Address : sensor.Ina226.Address;
        var chip = chips[address - FirstAddress];
        if (chip == null)
        {
            chip = _anyChip = new I2cChip(Bus, address);
            chips[address - FirstAddress] = chip;
            _slow = sensor.Ina226.Fitted ? new Ina226(chip) { Next = _slow } : _slow;
        }

        return sensor.Ads1115.Fitted ? new Ads1115Channel(chip, sensor.Ads1115.Channel)
            : sensor.Quantity == Quantity.Voltage ? Ina226Channel.Bus(chip)
            : sensor.Quantity == Quantity.Current ? Ina226Channel.Shunt(chip, sensor.Ina226.ShuntOhm)
            : new PowerInput(Ina226Channel.Bus(chip), Ina226Channel.Shunt(chip, sensor.Ina226.ShuntOhm));
    }
}
