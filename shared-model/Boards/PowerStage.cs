using Teg.Model.Settings;

namespace Teg.Model.Boards;

/// <summary>The converter's drive signals and what its parts stand.</summary>
public sealed class PowerStage : PwmOutput
{
    internal static readonly string[] TopologyNames = { "buck", "boost", "sepic" };

    public Topology Topology;
    public int EnablePin = Esp32Facts.NoPin;
    public double MaxInputV;
    public double MaxInputA;
    public double MaxOutputA;
    public double MaxBatteryV;

    public override void Visit(ISettingsVisitor visitor)
    {
        base.Visit(visitor);
        Topology = (Topology)visitor.Choice("topology", (int)Topology, TopologyNames, "The converter's circuit.");
        EnablePin = visitor.Whole("enable_pin", EnablePin, 0, Esp32Facts.LastPin, "High lets the gate driver switch.", required: true);
        MaxInputV = visitor.Number("max_input_v", MaxInputV, 0.1, 2000, "Rated generator voltage.", required: true);
        MaxInputA = visitor.Number("max_input_a", MaxInputA, 0.001, 1000, "Rated generator current.", required: true);
        MaxOutputA = visitor.Number("max_output_a", MaxOutputA, 0.001, 1000, "Rated output current.", required: true);
        MaxBatteryV = visitor.Number("max_battery_v", MaxBatteryV, 2, 80, "The highest charging voltage, below the hardware clamp.", required: true);
    }
}
