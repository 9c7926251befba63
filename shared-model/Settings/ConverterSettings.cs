namespace Teg.Model.Settings;

public sealed class ConverterSettings : ISettingsSection
{
    private static readonly string[] TopologyNames = { "buck", "boost", "sepic" };

    public Topology Topology = Topology.Buck;
    public double MaxInputV = 150;
    public double MaxInputA = 10;

    public void Visit(ISettingsVisitor visitor)
    {
        Topology = (Topology)visitor.Choice("topology", (int)Topology, TopologyNames, "The converter's circuit.");
        MaxInputV = visitor.Number("max_input_v", MaxInputV, 0.1, 2000, "The highest generator voltage that the converter stands.");
        MaxInputA = visitor.Number("max_input_a", MaxInputA, 0.001, 1000, "The highest generator current that the converter stands.");
    }

    public string? FindConflict() => null;
}
