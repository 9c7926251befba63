namespace Teg.Simulation.Plants;

/// <summary>How a generator has aged: factors on its hot-side and cold-side thermal resistance, internal resistance and Seebeck coefficient.</summary>
public readonly record struct Wear(double HotSide, double ColdSide, double Resistance, double Seebeck)
{
    public static Wear None { get; } = new(1, 1, 1, 1);
}
