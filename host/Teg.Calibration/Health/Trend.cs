using Teg.Calibration.Data;

namespace Teg.Calibration.Health;

/// <summary>One indicator over time, against its first few periods.</summary>
internal sealed class Trend
{
    public const int BaselinePoints = 3;

    // One odd period is never a finding.
    public const int LeastRun = 2;

    private readonly List<(DateTimeOffset Time, double Change, double Doubt)> _changes = [];

    /// <param name="sharePerK">How much of a change each kelvin of mean inlet temperature may explain.</param>
    public Trend(IEnumerable<HealthPoint> history, Func<Vitals, Indicator?> read, double sharePerK)
    {
        var points = history.Where(point => read(point.Vitals) != null)
            .Select(point => (point.Time, point.Vitals.MeanInletC, Reading: read(point.Vitals)!)).ToList();
        var baseline = points.Take(BaselinePoints).OrderBy(point => point.Reading.Value).ElementAtOrDefault(BaselinePoints / 2);
        foreach (var (time, meanInletC, reading) in points.Skip(BaselinePoints))
        {
            var doubt = double.Hypot(reading.Uncertainty, baseline.Reading.Uncertainty) + sharePerK * Math.Abs(meanInletC - baseline.MeanInletC);
            _changes.Add((time, Math.Log(reading.Value / baseline.Reading.Value), doubt));
        }
    }

    /// <summary>
    /// The latest periods, if they all differ from the baseline by this share (negative for a fall) and by more than
    /// can be explained.
    /// </summary>
    public (DateTimeOffset Since, double Percent)? Beyond(double share)
    {
        var least = Math.Log(1 + share);
        var run = Enumerable.Reverse(_changes).TakeWhile(point => point.Change * Math.Sign(least) > Math.Max(Math.Abs(least), point.Doubt)).ToList();
        return run.Count < LeastRun
            ? null : (run[^1].Time, Math.Round(100 * (Math.Exp(Robust.Median(run.Take(LeastRun).Select(point => point.Change))) - 1), 1));
    }

    /// <summary>When the indicator last rose by this share at a stroke and stayed there; null if it never did.</summary>
    public DateTimeOffset? Jump(double share)
    {
        var least = Math.Log(1 + share);
        for (var k = _changes.Count - 1; k >= 0; k--)
        {
            // The period in which it happened reads somewhere between, so look two back. What came before that must be calm.
            var (before, earlier) = (ChangeAt(k - 2), ChangeAt(k - 4));
            var rise = _changes.Skip(k).Min(point => point.Change) - before;
            if (rise > least && _changes[^1].Change - _changes[k].Change < 0.5 * rise && Math.Abs(before - earlier) < 0.5 * rise)
            {
                return _changes[ChangeAt(k - 1) - before > 0.5 * rise ? k - 1 : k].Time;
            }
        }

        return null;
    }

    private double ChangeAt(int index) => index < 0 ? 0 : _changes[index].Change;
}
