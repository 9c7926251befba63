namespace Teg.Simulation.Bench.Baselines;

/// <summary>A tracker that averages voltage and current over a dwell, compares them with the dwell before, and steps.</summary>
internal abstract class SteppingBaseline(double dwellS, double leastStep) : Baseline
{
    // A dwell ends at the tick nearest to its length, not at the one after.
    private const double HalfTickS = 0.05;

    private (double V, double A)? _before;
    private (double S, double V, double A, int Count) _sum;
    private double _step = leastStep;

    protected double LeastStep { get; } = leastStep;

    protected sealed override void Track(double elapsedS, double voltageV, double currentA)
    {
        _sum = (_sum.S + elapsedS, _sum.V + voltageV, _sum.A + currentA, _sum.Count + 1);
        if (_sum.S < dwellS - HalfTickS)
        {
            return;
        }

        var now = (_sum.V / _sum.Count, _sum.A / _sum.Count);
        var step = _before is { } before ? NextStep(before, now, _step) : _step;
        var from = LogRatio;
        LogRatio += step;

        // At the end of the duty's range a step goes nowhere and tells nothing, so it turns round.
        if (LogRatio == from)
        {
            step = -step;
            LogRatio += step;
        }

        (_before, _sum, _step) = (now, default, step);
    }

    protected sealed override void Restart(double openCircuitV) => (_before, _sum) = (null, default);

    /// <returns>The change in the logarithm of the voltage.</returns>
    protected abstract double NextStep((double V, double A) before, (double V, double A) now, double lastStep);
}
