using Teg.Model.Settings;

namespace Teg.Model.Sensors;

/// <summary>An amplifier or transmitter whose voltage is a straight line in the quantity.</summary>
public class LinearCircuit : SensorCircuit
{
    public double ZeroV;
    public double VPerUnit = 1;

    public override double Volts(double value) => ZeroV + VPerUnit * value;

    public override bool TryConvert(double volts, out double value)
    {
        value = (volts - ZeroV) / VPerUnit;
        return true;
    }

    public override void Visit(ISettingsVisitor visitor)
    {
        ZeroV = visitor.Number("zero_v", ZeroV, -10, 10, "Voltage when the quantity is zero.");
        VPerUnit = visitor.Number("v_per_unit", VPerUnit, 1e-6, 1e6, "Volts for one unit of the reading.", required: true);
    }
}
