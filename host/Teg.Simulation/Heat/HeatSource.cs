namespace Teg.Simulation.Heat;

/// <summary>The two inlets at one instant. A null hot flow means the generator's nominal one.</summary>
public readonly record struct HeatSource(double HotInC, double ColdInC, double? HotFlowKgS = null)
{
    public const double LowestC = -200;
    public const double HighestC = 2000;

    internal HeatSource Towards(HeatSource other, double share) => new(
        HotInC + (other.HotInC - HotInC) * share,
        ColdInC + (other.ColdInC - ColdInC) * share,
        HotFlowKgS + (other.HotFlowKgS - HotFlowKgS) * share ?? HotFlowKgS);
}
