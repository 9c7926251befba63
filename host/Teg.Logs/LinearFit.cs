using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Teg.Logs.Characterization;

namespace Teg.Logs;

/// <summary>Ordinary least squares, with 95 % intervals from the scatter.</summary>
internal sealed class LinearFit
{
    private readonly Matrix<double> _covariance;

    /// <param name="columns">The regressors; <see cref="Ones"/> gives an intercept. They must not be collinear.</param>
    public LinearFit(double[] response, params double[][] columns)
    {
        var design = Matrix<double>.Build.DenseOfColumnArrays(columns);
        var observed = Vector<double>.Build.Dense(response);
        var factors = design.QR();
        var solution = factors.Solve(observed);
        Coefficients = [.. solution];
        Residuals = [.. observed - design * solution];
        var (squares, freedom) = (Residuals.Sum(residual => residual * residual), response.Length - columns.Length);
        Rms = Math.Sqrt(squares / response.Length);
        var inverse = factors.R.Inverse();
        _covariance = inverse.TransposeAndMultiply(inverse) * (freedom > 0 ? squares / freedom * Math.Pow(StudentT.InvCDF(0, 1, freedom, 0.975), 2) : 0);
    }

    public double[] Coefficients { get; }

    public double[] Residuals { get; }

    public double Rms { get; }

    /// <summary>True if neighbouring residuals are more alike than chance allows (Durbin and Watson's statistic, at about 1 %).</summary>
    public bool ResidualsRunTogether =>
        Residuals.Zip(Residuals.Skip(1), (a, b) => (a - b) * (a - b)).Sum() / (Rms * Rms * Residuals.Length) < 2 - 4.6 / Math.Sqrt(Residuals.Length);

    public static double[] Ones(int count) => [.. Enumerable.Repeat(1.0, count)];

    /// <summary>A function of the coefficients, and its interval to first order.</summary>
    public Measured Derive(Func<double[], double> function)
    {
        var value = function(Coefficients);
        var gradient = Vector<double>.Build.Dense(Coefficients.Length, at =>
        {
            var step = 1e-7 * (Math.Abs(Coefficients[at]) + Math.Sqrt(_covariance[at, at]));
            double[] moved = [.. Coefficients];
            moved[at] += step;
            return step > 0 ? (function(moved) - value) / step : 0;
        });
        return new Measured(value, Math.Sqrt(Math.Max(0, gradient * _covariance * gradient)));
    }
}
