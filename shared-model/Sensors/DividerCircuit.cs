using Teg.Model.Settings;

namespace Teg.Model.Sensors;

/// <summary>A resistive divider. A third resistor to the supply can lift zero clear of the ESP32 ADC's dead band.</summary>
public sealed class DividerCircuit : LinearCircuit
{
    public double TopOhm = 1;
    public double BottomOhm = 1;
    public double BiasOhm;
    public double SupplyV = 3.3;

    public override void Visit(ISettingsVisitor visitor)
    {
        TopOhm = visitor.Number("top_ohm", TopOhm, 1, 1e8, "From the measured voltage to the tap.", required: true);
        BottomOhm = visitor.Number("bottom_ohm", BottomOhm, 1, 1e8, "From the tap to ground, with the chip's input in parallel.", required: true);
        BiasOhm = visitor.Number("bias_ohm", BiasOhm, 0, 1e8, "From the tap to the supply; 0 for none.");
        SupplyV = visitor.Number("supply_v", SupplyV, 0.1, 5.5, "The supply behind bias_ohm.");
        var biasS = BiasOhm >= 1 ? 1 / BiasOhm : 0;
        var totalS = 1 / TopOhm + 1 / BottomOhm + biasS;
        VPerUnit = 1 / TopOhm / totalS;
        ZeroV = SupplyV * biasS / totalS;
    }
}
