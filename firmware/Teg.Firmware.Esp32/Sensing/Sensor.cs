using Teg.Model.Boards;
using Teg.Model.Messages;
using Teg.Model.Sensors;

namespace Teg.Firmware.Esp32.Sensing;

/// <summary>Turns an input into a reading. One bad sample keeps the last value; a second marks the sensor failed.</summary>
internal sealed class Sensor : ITurn
{
    // Noise and offset take a good signal this far below its range; a broken wire takes it further.
    private const double UnderRangeShare = 0.04;

    // The ADC's noise is worth several kelvin at the ends of a thermistor's range.
    private const double OnChipProbeSmoothing = 0.25;

    private readonly Input _input;
    private readonly SensorCircuit _circuit;
    private readonly int _reading;
    private readonly double _gain;
    private readonly double _offset;
    private readonly double _min;
    private readonly double _lowest;
    private readonly double _highest;
    private readonly bool _smoothed;
    private bool _missed = true;

    public Sensor(SensorDescription description, Input input)
    {
        _input = input;
        _circuit = description.Circuit;
        _reading = description.Reading;
        _gain = description.Gain;
        _offset = description.Offset;
        _min = description.Min;

        // An excess of voltage or current must reach the protection; a probe beyond its range is open or shorted.
        var isProbe = _circuit is ProbeCircuit;
        _lowest = isProbe ? _min : _min - UnderRangeShare * (description.Max - _min);
        _highest = description.Quantity == Quantity.Temperature ? description.Max : double.MaxValue;
        _smoothed = isProbe && input is OnChipInput;
    }

    public void Prepare() => _input.Prepare();

    public void Take(Readings readings)
    {
        if (!_input.Read() || !_circuit.TryConvert(_input.Value, out var value) || value < _lowest || value > _highest)
        {
            readings.Status[_reading] = _missed ? ValueStatus.Failed : readings.Status[_reading];
            _missed = true;
            return;
        }

        value = _gain * value + _offset;
        if (_smoothed && readings.Status[_reading] == ValueStatus.Valid)
        {
            value = readings.Value[_reading] + OnChipProbeSmoothing * (value - readings.Value[_reading]);
        }

        _missed = false;
        readings.Value[_reading] = value < _min ? _min : value;
        readings.Status[_reading] = ValueStatus.Valid;
    }
}
