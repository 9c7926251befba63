namespace Teg.Calibration.Fitting;

/// <summary>
/// One unknown with its prior. The fit works on its <i>deviation</i>, the distance from the prior in the prior's
/// standard deviations, so that unknowns of every size and unit are alike to the solver.
/// </summary>
internal sealed class Parameter
{
    // Far enough for a prior in the wrong unit (mV for V), near enough that nothing overflows.
    private const double FurthestLogRatio = 12;

    private readonly double _sigma;
    private readonly double? _shift;

    private Parameter(double prior, double sigma, double? shift, double min, double max)
    {
        (Prior, _sigma, _shift) = (prior, sigma, shift);
        var furthest = shift == null ? double.PositiveInfinity : FurthestLogRatio / sigma;
        Lowest = Math.Clamp(DeviationOf(min), -furthest, 0);
        Highest = Math.Clamp(DeviationOf(max), 0, furthest);
    }

    public double Prior { get; }

    public double Lowest { get; }

    public double Highest { get; }

    /// <summary>The 95 % interval before any data.</summary>
    public (double Low, double High) PriorInterval => (ValueAt(Bounded(-1.96)), ValueAt(Bounded(1.96)));

    /// <summary>Log-normal in the value plus <paramref name="shift"/>; a shift lets the value leave or reach zero.</summary>
    public static Parameter Positive(double prior, double logSigma, double shift = 0, double min = 0, double max = double.MaxValue) =>
        new(prior, logSigma, shift, min, max);

    public static Parameter Normal(double prior, double sigma, double min = double.NegativeInfinity, double max = double.PositiveInfinity) =>
        new(prior, sigma, null, min, max);

    public double ValueAt(double deviation) =>
        _shift is { } shift ? Math.Max(0, Prior + (Prior + shift) * (Math.Exp(_sigma * deviation) - 1)) : Prior + _sigma * deviation;

    public double DeviationOf(double value) => (_shift is { } shift ? Math.Log((value + shift) / (Prior + shift)) : value - Prior) / _sigma;

    public double Bounded(double deviation) => Math.Clamp(deviation, Lowest, Highest);
}
