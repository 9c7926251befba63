using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Teg.Calibration.Fitting;

/// <summary>What data and prior together say about the parameters, as a normal distribution of their deviations.</summary>
internal sealed class Posterior
{
    private const int Clusters = 16;
    private const double Step = 1e-4;

    // A worst-case bias beyond this is no better than knowing nothing.
    private const double MostBias = 2;

    private readonly FitModel _model;
    private readonly double[] _point;
    private readonly double _quantile;
    private readonly Vector<double> _inputNoiseBias;

    /// <param name="uncertain">Parameters whose uncertainty counts, whether or not they were fitted.</param>
    public Posterior(FitModel model, Solution solution, bool[] uncertain)
    {
        (_model, _point) = (model, solution.Deviations);
        var local = new Linearization(model, _point, uncertain);
        var inflation = Inflation(local);
        Covariance = Invert(local.Information / inflation);
        var point = Vector<double>.Build.Dense(_point);
        Mean = Vector<double>.Build.Dense(_point.Length, i => model.Parameters[i].Bounded(_point[i] - Covariance.Row(i) * (local.Gradient / inflation + point)));
        _quantile = StudentT.InvCDF(0, 1, Math.Clamp(model.Outputs[0].Count - 2, 3, 60), 0.975);

        // The fit shares the noise between input and output. Were it all in one of them, the estimate would be off by this (Frisch's bounds).
        _inputNoiseBias = Covariance * LogGradient(model.NoiseGain) * (model.Outputs[0].WhiteSumOfSquares / inflation);
    }

    public Vector<double> Mean { get; }

    public Matrix<double> Covariance { get; }

    /// <summary>The 95 % interval of one parameter's value, stretched if need be to leave room around the value chosen for it.</summary>
    public (double Low, double High) Interval(int index, double? chosen = null)
    {
        var parameter = _model.Parameters[index];
        var reach = _quantile * Math.Sqrt(Covariance[index, index]) + Math.Min(MostBias, Math.Abs(_inputNoiseBias[index]));
        var centre = chosen is { } value ? parameter.DeviationOf(value) : Mean[index];
        var (low, high) = (Math.Min(Mean[index] - reach, centre - reach / 2), Math.Max(Mean[index] + reach, centre + reach / 2));
        return (parameter.ValueAt(parameter.Bounded(low)), parameter.ValueAt(parameter.Bounded(high)));
    }

    public bool Excludes(int index, double value) => Interval(index) is var (low, high) && (value < low || value > high);

    /// <summary>Half the 95 % interval of a positive function of the values, as a share of it.</summary>
    public double RelativeUncertainty(Func<double[], double> function)
    {
        var gradient = LogGradient(function);
        return _quantile * Math.Sqrt(Math.Max(0, gradient * Covariance * gradient)) + Math.Min(1, Math.Abs(gradient * _inputNoiseBias));
    }

    private static Matrix<double> Invert(Matrix<double> information) => (information + Matrix<double>.Build.DenseIdentity(information.RowCount)).Inverse();

    /// <summary>
    /// How much more the parts of the log disagree than the noise model allows: the cluster-robust (sandwich)
    /// variance over the model's, averaged over the directions that the data determine.
    /// </summary>
    private static double Inflation(Linearization local)
    {
        var covariance = Invert(local.Information);
        var length = local.Residuals.Count / Clusters + 1;
        var observed = 0.0;
        for (var start = 0; start < local.Residuals.Count; start += length)
        {
            var (first, count) = (start, Math.Min(length, local.Residuals.Count - start));
            var residuals = local.Residuals.SubVector(first, count);
            var score = Vector<double>.Build.Dense(local.Columns.Length, i => local.Columns[i].SubVector(first, count) * residuals);
            observed += score * covariance * score;
        }

        var ratio = observed / (covariance * local.Information).Trace();
        return ratio > 1 ? ratio : 1;
    }

    private Vector<double> LogGradient(Func<double[], double> function)
    {
        var here = function(_model.ValuesAt(_point));
        return Vector<double>.Build.Dense(_point.Length, i =>
        {
            double[] moved = [.. _point];
            moved[i] += Step;
            return (function(_model.ValuesAt(moved)) / here - 1) / Step;
        });
    }
}
