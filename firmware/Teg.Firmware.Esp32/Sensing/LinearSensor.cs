using System;
using Teg.Model.Boards;
using Teg.Model.Messages;
using Teg.Model.Sensors;

namespace Teg.Firmware.Esp32.Sensing;

/// <summary>A sensor whose chip, circuit and calibration fold into one straight line, and whose limits fold into counts.</summary>
internal sealed class LinearSensor : Sensor
{
    // Noise and offset take a good signal this far below its range; a broken wire takes it further.
    private const double UnderRangeShare = 0.04;

    private readonly double _atZero;
    private readonly double _perCount;
    private readonly int _lowestCount;
    private readonly int _minCount;
    private readonly int _highestCount;

    public LinearSensor(SensorDescription description, LinearCircuit circuit, Input input)
        : base(description.Reading, input)
    {
        _atZero = description.Gain * (input.AtZero - circuit.ZeroV) / circuit.VPerUnit + description.Offset;
        _perCount = description.Gain * input.PerCount / circuit.VPerUnit;
        _minCount = CountAt(circuit.Volts(description.Min));
        _lowestCount = CountAt(circuit.Volts(description.Min - UnderRangeShare * (description.Max - description.Min)));

        // An excess of voltage or current must reach the protection; a thermocouple beyond its range is open.
        _highestCount = description.Quantity == Quantity.Temperature ? CountAt(circuit.Volts(description.Max)) : input.HighestCount;
    }

    public override void Take(Readings readings)
    {
        var count = Input.Read();
        if (count >= _minCount && count <= _highestCount && !Missed)
        {
            readings.Value[Reading] = _atZero + _perCount * count;
        }
        else if (count < _lowestCount || count > _highestCount)
        {
            Miss(readings);
        }
        else
        {
            readings.Value[Reading] = _atZero + _perCount * (count > _minCount ? count : _minCount);
            Recover(readings);
        }
    }

    private int CountAt(double volts)
    {
        var count = (volts - Input.AtZero) / Input.PerCount;
        return count < Input.LowestCount ? Input.LowestCount : count > Input.HighestCount ? Input.HighestCount : (int)Math.Round(count);
    }
}
