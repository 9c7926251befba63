using Teg.Model.Json;
using Teg.Model.Messages;

namespace Teg.Model.Boards;

/// <summary>The rules that span a whole board. Each sensor checks its own range.</summary>
internal sealed class BoardCheck(BoardDescription board)
{
    private readonly string?[] _pinUsers = new string?[Esp32Facts.LastPin + 1];

    public string? FindProblem() => FindMissingPart() ?? FindUnsafeIdleLevel() ?? FindPinProblem() ?? FindSensorProblem() ?? FindTimerClash();

    private static string Key(SensorDescription sensor) => "sensors." + Readings.Names[sensor.Reading];

    private static int Address(SensorDescription sensor) => sensor.Ina226.Fitted ? sensor.Ina226.Address : sensor.Ads1115.Fitted ? sensor.Ads1115.Address : 0;

    private static bool Clash(SensorDescription one, SensorDescription other)
    {
        if (Address(one) != Address(other))
        {
            return false;
        }

        if (one.Ads1115.Fitted && other.Ads1115.Fitted)
        {
            return one.Ads1115.Channel == other.Ads1115.Channel;
        }

        // An INA226 has one bus input and one shunt.
        return one.Ina226.Fitted != other.Ina226.Fitted || (one.Quantity == Quantity.Voltage) == (other.Quantity == Quantity.Voltage);
    }

    private string? FindMissingPart()
    {
        var converter = board.Converter;
        if (!converter.Fitted || board.Pins.Heartbeat == Esp32Facts.NoPin)
        {
            return (converter.Fitted ? "pins.heartbeat" : "converter") + " is missing";
        }

        return FindBlindSpot(Readings.TegV, converter.MaxInputV, "max_input_v")
            ?? FindBlindSpot(Readings.TegA, converter.MaxInputA, "max_input_a")
            ?? FindBlindSpot(Readings.BatteryV, converter.MaxBatteryV, "max_battery_v");
    }

    // A limit that the sensor cannot see past can never trip.
    private string? FindBlindSpot(int reading, double rating, string ratingKey)
    {
        var sensor = board.Sensors.All[reading];
        return !sensor.Fitted ? Key(sensor) + " is missing"
            : sensor.Max <= rating ? Key(sensor) + ".max must be above converter." + ratingKey + ", " + JsonNumber.Format(rating)
            : null;
    }

    private string? FindUnsafeIdleLevel()
    {
        if (board.Converter.Inverted)
        {
            return "converter.inverted must be false, so that an undriven pin leaves the switch off";
        }

        return board.Pump.Fitted && !board.Pump.Inverted ? "pump.inverted must be true, so that a lost signal gives full flow" : null;
    }

    private string? FindPinProblem()
    {
        var pins = board.Pins;
        return ClaimPowerOutput("converter.pin", board.Converter.Pin) ?? ClaimPowerOutput("converter.enable_pin", board.Converter.EnablePin)
            ?? ClaimPowerOutput("pump.pin", board.Pump.Pin) ?? ClaimPowerOutput("hot_pump.pin", board.HotPump.Pin)
            ?? ClaimPowerOutput("dump.pin", board.Dump.Pin) ?? ClaimPowerOutput("pins.heartbeat", pins.Heartbeat)
            ?? ClaimPowerOutput("pins.load", pins.Load) ?? ClaimPowerOutput("pins.bypass", pins.Bypass)
            ?? ClaimOutput("pins.i2c_data", pins.I2cData) ?? ClaimOutput("pins.i2c_clock", pins.I2cClock)
            ?? ClaimOutput("pins.test_tx", pins.TestTx) ?? Claim("pins.test_rx", pins.TestRx, null)
            ?? Claim("pins.test_jumper", pins.TestJumper, Esp32Facts.IsInputOnly(pins.TestJumper) ? "has no pull-up" : null);
    }

    private string? FindSensorProblem()
    {
        foreach (var sensor in board.Sensors.All)
        {
            var problem = !sensor.Fitted ? null : sensor.AdcPin == Esp32Facts.NoPin ? FindBusProblem(sensor) : ClaimAdc(sensor);
            if (problem != null)
            {
                return problem;
            }
        }

        return null;
    }

    private string? FindBusProblem(SensorDescription sensor)
    {
        if (board.Pins.I2cData == Esp32Facts.NoPin || board.Pins.I2cClock == Esp32Facts.NoPin)
        {
            return Key(sensor) + " needs pins.i2c_data and pins.i2c_clock";
        }

        for (var earlier = 0; earlier < sensor.Reading; earlier++)
        {
            var other = board.Sensors.All[earlier];
            if (Clash(sensor, other))
            {
                return Key(sensor) + " clashes with " + Key(other) + " at I2C address " + Address(sensor);
            }
        }

        return null;
    }

    private string? FindTimerClash()
    {
        PwmOutput[] outputs = { board.Converter, board.Pump, board.HotPump, board.Dump };
        string[] keys = { "converter", "pump", "hot_pump", "dump" };
        for (var later = 1; later < outputs.Length; later++)
        {
            for (var earlier = 0; earlier < later; earlier++)
            {
                var one = outputs[later];
                var other = outputs[earlier];
                var shareTimer = one.Fitted && other.Fitted && (one.Pwm - 1) / 2 == (other.Pwm - 1) / 2;
                if (shareTimer && (one.Pwm == other.Pwm || one.FrequencyHz != other.FrequencyHz))
                {
                    return keys[later] + ".pwm " + one.Pwm
                        + (one.Pwm == other.Pwm ? " is also used by " : " shares a timer, but not a frequency, with ") + keys[earlier];
                }
            }
        }

        return null;
    }

    private string? ClaimAdc(SensorDescription sensor) => Claim(
        Key(sensor) + ".adc_pin",
        sensor.AdcPin,
        Esp32Facts.IsAdc2(sensor.AdcPin) ? "is on ADC2, which cannot be read while Wi-Fi is on"
            : Esp32Facts.Adc1Channel(sensor.AdcPin) < 0 ? "has no ADC" : null);

    private string? ClaimPowerOutput(string key, int pin) =>
        Esp32Facts.IsUsedInBoot(pin) ? Claim(key, pin, "is read or driven during boot, so it must not switch power") : ClaimOutput(key, pin);

    private string? ClaimOutput(string key, int pin) => Claim(key, pin, Esp32Facts.IsInputOnly(pin) ? "is input-only" : null);

    private string? Claim(string key, int pin, string? objection)
    {
        if (pin == Esp32Facts.NoPin)
        {
            return null;
        }

        var why = Esp32Facts.WhyUnusable(pin) ?? objection ?? (_pinUsers[pin] == null ? null : "is also used by " + _pinUsers[pin]);
        _pinUsers[pin] = key;
        return why == null ? null : key + ": GPIO " + pin + " " + why;
    }
}
