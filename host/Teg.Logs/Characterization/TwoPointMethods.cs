namespace Teg.Logs.Characterization;

/// <summary>The methods that compare the open circuit with the heaviest load. Results are in the order of <see cref="MethodResult"/>.</summary>
internal static class TwoPointMethods
{
    private const double OpenShare = 0.005;

    /// <returns>The open point at the largest dT, and the heaviest load, at that dT if there is one; null without both.</returns>
    public static SweepPoint[]? Choose(SweepPoint[] points)
    {
        var openBelowA = OpenShare * points.Max(point => point.CurrentA);
        var open = Array.FindAll(points, point => Math.Abs(point.CurrentA) <= openBelowA && point.DifferenceK > 0);
        var loaded = Array.FindAll(points, point => point.CurrentA > openBelowA && point.DifferenceK > 0);
        if (open.Length == 0 || loaded.Length == 0)
        {
            return null;
        }

        var levelK = open.Max(point => point.DifferenceK);
        bool AtLevel(SweepPoint point) => Math.Abs(point.DifferenceK - levelK) <= Sweep.SameShare * levelK;
        var heaviest = loaded.MaxBy(point => point.CurrentA * (AtLevel(point) ? 1 + Sweep.SameShare : 1));
        return
        [
            SweepPoint.Mean(Array.FindAll(open, AtLevel)),
            SweepPoint.Mean(Array.FindAll(loaded, point => Math.Abs(point.CurrentA - heaviest.CurrentA) <= OpenShare * heaviest.CurrentA)),
        ];
    }

    /// <summary>The loaded point's EMF is S dT at its own dT, so the two need not be exactly equal.</summary>
    public static Measured?[] TwoPoint(SweepPoint[] pair)
    {
        var (open, loaded) = (pair[0], pair[1]);
        var (seebeck, ohm) = Electrical(open, loaded);
        var thermal = open.DifferenceK / open.HeatW;
        return [new(seebeck, 0), new(ohm, 0), Positive(thermal), Positive(seebeck * seebeck * open.MeanK * thermal / ohm)];
    }

    /// <summary>
    /// A load raises the conductance by the factor 1 + zT / (1 + m), where m is load over internal resistance.
    /// At a short circuit this is zT = open over shorted thermal resistance, less one.
    /// </summary>
    /// <param name="fixedHeat">The heat was the same at both points, and need not have been measured.</param>
    public static Measured?[] Ratio(SweepPoint[] pair, bool fixedHeat)
    {
        var (open, loaded) = (pair[0], pair[1]);
        var heatRatio = fixedHeat && double.IsNaN(open.HeatW + loaded.HeatW) ? 1 : (loaded.HeatW - loaded.PowerW / 2) / open.HeatW;
        var (seebeck, ohm) = Electrical(open, loaded);
        var onePlusM = seebeck * loaded.DifferenceK / (ohm * loaded.CurrentA);
        return [null, null, null, Positive((heatRatio * open.DifferenceK / loaded.DifferenceK - 1) * onePlusM)];
    }

    // V = S dT - R I at both points, since a meter's small current may flow at the open one.
    private static (double SeebeckVPerK, double Ohm) Electrical(SweepPoint open, SweepPoint loaded)
    {
        var determinant = open.DifferenceK * loaded.CurrentA - loaded.DifferenceK * open.CurrentA;
        return ((open.VoltageV * loaded.CurrentA - loaded.VoltageV * open.CurrentA) / determinant,
            (open.VoltageV * loaded.DifferenceK - loaded.VoltageV * open.DifferenceK) / determinant);
    }

    private static Measured? Positive(double value) => value > 0 ? new Measured(value, 0) : null;
}
