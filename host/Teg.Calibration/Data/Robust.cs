using MathNet.Numerics.Statistics;

namespace Teg.Calibration.Data;

/// <summary>Order statistics that skip NaN, and give NaN for nothing.</summary>
internal static class Robust
{
    /// <summary>Turns the median absolute value of normal noise into its standard deviation.</summary>
    public const double MedianToSigma = 1.4826;

    private const int EnoughValues = 20_000;

    public static double Median(IEnumerable<double> values) => Quantile(values, 0.5);

    public static double Quantile(IEnumerable<double> values, double share) =>
        ArrayStatistics.QuantileInplace([.. values.Where(double.IsFinite)], share);

    /// <summary>The quantile of an even selection from a long series.</summary>
    public static double Quantile(int count, Func<int, double> valueAt, double share)
    {
        // An odd stride sees both halves of an alternating dither.
        var stride = count / EnoughValues | 1;
        return Quantile(Enumerable.Range(0, (Math.Max(count, 0) + stride - 1) / stride).Select(step => valueAt(step * stride)), share);
    }
}
