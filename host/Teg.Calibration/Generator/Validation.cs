using Teg.Calibration.Data;
using Teg.Model.Settings;

namespace Teg.Calibration.Generator;

/// <summary>Compares the unit file before and after a fit, on rows that the fit did not see.</summary>
internal sealed class Validation
{
    private const int LeastRows = 12;
    private const int Parts = 20;
    private const int MostTracePoints = 600;
    private const double OutlierSigmas = 6;
    private const double MostOutlierShare = 0.1;

    // A new model has to cut the error by a tenth, and by enough power to matter.
    private const double MostErrorRatio = 0.9;
    private const double LeastGainShare = 0.003;

    private readonly Row[] _rows;
    private readonly bool[]? _heldBack;
    private readonly double[] _beforeW;
    private readonly double[] _afterW;

    public Validation(PreparedLog log, GeneratorFit fit, bool[]? heldBack, UnitSettings unit)
    {
        (_rows, _heldBack) = (log.Rows, heldBack);

        // Both models get the fitted sensor offsets and masses; the other keys are as in the two unit files.
        double[] Values(Func<int, bool> isFitted) =>
            [.. fit.Values.Select((value, i) => i >= Unknown.KeyCount || Unknown.Masses.Contains(i) || isFitted(i) ? value : UnitKey.Model[i].In(unit))];
        _afterW = fit.Model.PowerErrorsW(Values(key => fit.Moved[key]));

        // Fitted masses suit the fitted resistances, and could make a right unit file look wrong, so it may keep its own.
        var before = Values(_ => false);
        double[] withOwnMasses = [.. before.Select((value, i) => Unknown.Masses.Contains(i) && UnitKey.Model[i].In(unit) is > 0 and var own ? own : value)];
        _beforeW = new[] { before, withOwnMasses }.Select(fit.Model.PowerErrorsW).MinBy(errors => errors.Where((_, k) => _rows[k].Working).Sum(Math.Abs))!;

        int[] tested = [.. Enumerable.Range(0, _rows.Length).Where(k => _rows[k].Working && heldBack?[k] != false)];
        double[] sizes = [.. tested.Select(k => Math.Abs(_afterW[k]))];
        var limitW = Math.Max(OutlierSigmas * Robust.MedianToSigma * Robust.Median(sizes), Robust.Quantile(sizes, 1 - MostOutlierShare));
        int[] ordinary = [.. tested.Where(k => Math.Abs(_afterW[k]) <= limitW)];
        (RmsBeforeW, RmsAfterW) = (Rms(_rows, _beforeW, ordinary), Rms(_rows, _afterW, ordinary));
        MeanPowerW = tested.Sum(k => _rows[k].Count * Math.Abs(PowerW(k))) / tested.Sum(k => _rows[k].Count);

        // The outliers are the new model's own choice, so it must also win with them in.
        PredictsBetter = heldBack != null && RmsAfterW < MostErrorRatio * RmsBeforeW && RmsBeforeW - RmsAfterW > LeastGainShare * MeanPowerW
            && tested.Sum(k => _rows[k].Count * (Math.Abs(_beforeW[k]) - Math.Abs(_afterW[k]))) > 0;
    }

    public double RmsBeforeW { get; }

    public double RmsAfterW { get; }

    public double MeanPowerW { get; }

    public bool PredictsBetter { get; }

    /// <summary>A quarter of the working rows, in five stretches, so that a held-back row's neighbours are mostly held back too.</summary>
    public static bool[]? ChooseHeldBack(PreparedLog log)
    {
        var (seen, total) = (0, log.Working.Length);
        return total < LeastRows ? null : [.. log.Rows.Select(row => row.Working && seen++ * Math.Min(Parts, total) / total % 4 == 2)];
    }

    public static double Rms(Row[] rows, double[] errors, int[] indexes) =>
        Math.Sqrt(indexes.Sum(k => rows[k].Count * errors[k] * errors[k]) / indexes.Sum(k => rows[k].Count));

    public List<TracePoint> Trace()
    {
        int[] working = [.. Enumerable.Range(0, _rows.Length).Where(k => _rows[k].Working)];
        return [.. working.Chunk((working.Length - 1) / MostTracePoints + 1).Select(chunk => chunk[0]).Select(k => new TracePoint(
            Math.Round(_rows[k].TimeS - _rows[0].FirstS, 3), Short(PowerW(k)), Short(PowerW(k) - _beforeW[k]), Short(PowerW(k) - _afterW[k]),
            _heldBack?[k] == true))];
    }

    private static double Short(double powerW) => Math.Round(powerW, 6);

    private double PowerW(int k) => _rows[k][Signal.Voltage] * _rows[k][Signal.Current];
}
