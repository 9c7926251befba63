namespace Teg.Physics.Parts.Sources;

[Description("A fixed heat input, from a heater, flame or radiation. In a running plant it scales with the hot inlet's excess over the cold.")]
internal sealed record FixedHeat : Source
{
    [Description("Heat supplied to one layer."), Range(1e-4, 1e7)]
    public required double HeatW { get; init; }

    [Description("Conductance by which heat bypasses the generator to the cold inlet."), Range(0, 1e6)]
    public double LeakWPerK { get; init; }
}
