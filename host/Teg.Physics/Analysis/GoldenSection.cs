namespace Teg.Physics.Analysis;

internal static class GoldenSection
{
    private const double Share = 0.381966011250105;

    // Leaves two millionths of the interval.
    private const int Steps = 27;

    /// <summary>Where a function with one peak is highest. Unlike Math.NET's search, it accepts a peak on a bound and never looks beyond one.</summary>
    public static double Maximum(Func<double, double> function, double low, double high)
    {
        var best = double.Lerp(low, high, Share);
        var bestValue = function(best);
        for (var step = 0; step < Steps; step++)
        {
            var trial = double.Lerp(best, high - best > best - low ? high : low, Share);
            var value = function(trial);
            if (value > bestValue)
            {
                (best, trial, bestValue) = (trial, best, value);
            }

            (low, high) = trial > best ? (low, trial) : (trial, high);
        }

        return best;
    }
}
