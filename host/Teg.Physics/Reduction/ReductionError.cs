namespace Teg.Physics.Reduction;

/// <summary>The worst that a unit file does against the full model, over a grid of the operating range.</summary>
/// <param name="PowerErrorPct">In the maximum power that it predicts.</param>
/// <param name="CostPct">Net power lost on the full model by running at the unit file's load and flows.</param>
/// <param name="ColdFlowKgS">Each range is its lowest and highest value; null for a side without a stream.</param>
public sealed record ReductionError(
    double PowerErrorPct, double CostPct, int Points, double[] HotInC, double[] ColdInC, double[]? HotFlowKgS, double[]? ColdFlowKgS)
{
    public const double PowerLimitPct = 2;
    public const double CostLimitPct = 0.3;

    public bool Pass => PowerErrorPct <= PowerLimitPct && CostPct <= CostLimitPct;

    internal double ShareOfLimits => Math.Max(PowerErrorPct / PowerLimitPct, CostPct / CostLimitPct);
}
