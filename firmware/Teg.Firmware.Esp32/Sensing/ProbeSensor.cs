using Teg.Model.Boards;
using Teg.Model.Messages;
using Teg.Model.Sensors;

namespace Teg.Firmware.Esp32.Sensing;

/// <summary>A thermistor or platinum probe. Beyond its range it is open or shorted.</summary>
internal sealed class ProbeSensor(SensorDescription description, Input input) : Sensor(description.Reading, input)
{
    // The on-chip ADC's noise is worth several kelvin at the ends of a thermistor's range.
    private const double OnChipSmoothing = 0.25;

    private readonly ProbeCircuit _circuit = (ProbeCircuit)description.Circuit;
    private readonly double _minC = description.Min;
    private readonly double _maxC = description.Max;
    private readonly double _gain = description.Gain;
    private readonly double _offset = description.Offset;
    private readonly bool _smoothed = description.AdcPin != Esp32Facts.NoPin;

    public override void Take(Readings readings)
    {
        // No answer comes out as a negative voltage, which no circuit accepts.
        if (!_circuit.TryConvert(Input.AtZero + Input.PerCount * Input.Read(), out var value) || value < _minC || value > _maxC)
        {
            Miss(readings);
            return;
        }

        value = _gain * value + _offset;
        readings.Value[Reading] = _smoothed && readings.Status[Reading] == ValueStatus.Valid
            ? readings.Value[Reading] + OnChipSmoothing * (value - readings.Value[Reading])
            : value;
        if (Missed)
        {
            Recover(readings);
        }
    }
}
