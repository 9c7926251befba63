using Teg.Common;
using Teg.Model.Settings;

namespace Teg.Calibration.Health;

/// <summary>Names what the trends in a unit's fitted values show.</summary>
public static class HealthCheck
{
    /// <summary>A baseline, and a run long enough to be a finding.</summary>
    public const int LeastPoints = Trend.BaselinePoints + Trend.LeastRun;

    private const double FoulingShare = -0.05;
    private const double ResistanceShare = 0.1;

    // Losing one of six parallel strings adds a fifth.
    private const double StringShare = 0.18;
    private const double PumpFlowShare = -0.1;
    private const double PumpPowerShare = 0.15;

    // A healthy module's properties follow its temperature by up to these shares a kelvin.
    private const double ResistancePerK = 0.005;
    private const double EmfPerK = 0.001;

    /// <summary>Fits one period; null if the generator did not work in it.</summary>
    public static HealthPoint? Measure(IReadOnlyList<Observation> period, DateTimeOffset end, UnitSettings unit)
    {
        try
        {
            return new HealthPoint(end, Calibrator.Fit(period, unit).Vitals);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Cuts a long log, which began at <paramref name="start"/>, into periods and fits each.</summary>
    public static IReadOnlyList<HealthPoint> Track(IEnumerable<Observation> log, DateTimeOffset start, TimeSpan period, UnitSettings unit)
    {
        var (points, samples, firstS) = (new List<HealthPoint?>(), new List<Observation>(), double.NaN);
        void Close() => points.Add(Measure(samples, start.AddSeconds(samples[^1].TimeS - firstS), unit));
        foreach (var sample in log)
        {
            firstS = double.IsNaN(firstS) ? sample.TimeS : firstS;
            if (samples.Count > 0 && sample.TimeS - samples[0].TimeS >= period.TotalSeconds)
            {
                Close();
                samples.Clear();
            }

            samples.Add(sample);
        }

        if (samples.Count > 0)
        {
            Close();
        }

        return [.. points.OfType<HealthPoint>()];
    }

    /// <param name="history">Oldest first.</param>
    public static IReadOnlyList<HealthFinding> Findings(IReadOnlyList<HealthPoint> history) =>
        [.. new[] { Resistance(history), Fouling(history), Pump(history) }.OfType<HealthFinding>()];

    private static HealthFinding? Resistance(IReadOnlyList<HealthPoint> history)
    {
        var trend = new Trend(history, vitals => vitals.ResistanceOhm, ResistancePerK);
        if (trend.Beyond(ResistanceShare) is not var (since, percent))
        {
            return null;
        }

        return trend.Jump(StringShare) is { } jumped
            ? new HealthFinding(HealthFault.LostString, jumped, percent,
                $"Internal resistance jumped and is {percent:F0} % up: a parallel string is probably open. Check each string's modules and leads.")
            : new HealthFinding(HealthFault.RisingResistance, since, percent,
                $"Internal resistance has crept up by {percent:F0} %: modules are ageing or a joint is corroding. "
                + "Check the terminals and the hot-side temperature.");
    }

    private static HealthFinding? Fouling(IReadOnlyList<HealthPoint> history) =>
        new Trend(history, vitals => vitals.EmfVPerK, EmfPerK).Beyond(FoulingShare) is var (since, percent)
            ? new HealthFinding(HealthFault.Fouling, since, percent,
                $"The same inlet temperatures give {-percent:F0} % less voltage: a heat exchanger is probably fouled. "
                + "Clean both sides; check clamping and hot-side flow.")
            : null;

    private static HealthFinding? Pump(IReadOnlyList<HealthPoint> history)
    {
        if (new Trend(history, vitals => vitals.PumpFlowKgS, 0).Beyond(PumpFlowShare) is var (flowSince, flowPercent))
        {
            return new HealthFinding(HealthFault.WornPump, flowSince, flowPercent,
                $"The pump moves {-flowPercent:F0} % less coolant at the same command: it is worn or the loop is blocked. "
                + "Check the strainer and the impeller.");
        }

        return new Trend(history, vitals => vitals.PumpPowerW, 0).Beyond(PumpPowerShare) is var (since, percent)
            ? new HealthFinding(HealthFault.WornPump, since, percent,
                $"The pump draws {percent:F0} % more power at the same command: it is probably worn. Check its bearings.")
            : null;
    }
}
