using MathNet.Numerics.Statistics;

namespace Teg.Logs.Characterization;

/// <summary>Fits V = S dT - R I + c to every row, and then the heat balance of the hot face.</summary>
internal sealed class PlaneMethod
{
    private readonly bool _isOpenCircuit;
    private readonly bool _hasOffset;

    public PlaneMethod(Sweep sweep)
    {
        _isOpenCircuit = sweep.IsOpenCircuit;
        var (differences, currents) = (sweep.Points.Select(point => point.DifferenceK), sweep.Points.Select(point => point.CurrentA));

        // The offset c can be told from S only if dT moves, and not merely because the load cools the faces.
        _hasOffset = sweep.Points.Length > 3
            && Sweep.Spread(differences) > 0.1 && (_isOpenCircuit || Math.Abs(Correlation.Pearson(differences, currents)) < 0.95);
    }

    public LinearFit Fit(SweepPoint[] points)
    {
        double[][] current = _isOpenCircuit ? [] : [[.. points.Select(point => -point.CurrentA)]];
        double[][] offset = _hasOffset ? [LinearFit.Ones(points.Length)] : [];
        return new LinearFit([.. points.Select(point => point.VoltageV)], [[.. points.Select(point => point.DifferenceK)], .. current, .. offset]);
    }

    public double OpenCircuitV(double[] coefficients, double differenceK) => coefficients[0] * differenceK + (_hasOffset ? coefficients[^1] : 0);

    /// <summary>Fits K in Q = K dT + S I Th - R I^2 / 2, written with Th = Tm + dT / 2 and V = S dT - R I.</summary>
    public static LinearFit? FitConductance(SweepPoint[] points, double seebeckVPerK)
    {
        var rows = points
            .Select(point => (point.DifferenceK,
                ConductedW: point.HeatW - (point.CurrentA == 0 ? 0 : seebeckVPerK * point.CurrentA * point.MeanK + point.PowerW / 2)))
            .Where(row => double.IsFinite(row.ConductedW) && row.DifferenceK != 0).ToList();
        return rows.Count == 0 ? null : new LinearFit([.. rows.Select(row => row.ConductedW)], [.. rows.Select(row => row.DifferenceK)]);
    }

    /// <returns>In the order of <see cref="MethodResult"/>.</returns>
    public Measured?[] Solve(SweepPoint[] points)
    {
        var fit = Fit(points);
        var thermal = FitConductance(points, fit.Coefficients[0]) is { Coefficients: [> 0] } conductance ? conductance.Derive(k => 1 / k[0]) : null;
        Measured? zt = null;
        if (thermal != null && !_isOpenCircuit)
        {
            var meanK = SweepPoint.Mean(points).MeanK;
            var electrical = fit.Derive(c => c[0] * c[0] * meanK * thermal.Value / c[1]);
            zt = electrical with { PlusMinus = double.Hypot(electrical.PlusMinus, electrical.Value * thermal.PlusMinus / thermal.Value) };
        }

        return [fit.Derive(c => c[0]), _isOpenCircuit ? null : fit.Derive(c => c[1]), thermal, zt];
    }
}
