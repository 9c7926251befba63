namespace Teg.Logs.Characterization;

/// <summary>One operating point of a module. What was not measured is NaN.</summary>
/// <param name="DifferenceK">Hot face less cold face.</param>
/// <param name="MeanK">The mean of the two faces, in kelvin.</param>
/// <param name="HeatW">Into the hot face.</param>
internal readonly record struct SweepPoint(double VoltageV, double CurrentA, double DifferenceK, double MeanK, double HeatW)
{
    public double PowerW => VoltageV * CurrentA;

    public static SweepPoint Mean(IReadOnlyList<SweepPoint> points)
    {
        double Of(Func<SweepPoint, double> value) => points.Select(value).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
        return new(Of(point => point.VoltageV),
            Of(point => point.CurrentA), Of(point => point.DifferenceK), Of(point => point.MeanK), Of(point => point.HeatW));
    }
}
