namespace Teg.Logs.Characterization;

/// <summary>The 95 % uncertainty of each instrument. The defaults suit a handheld meter and thermocouples.</summary>
public sealed record InstrumentErrors(double VoltagePct = 0.5, double CurrentPct = 1, double TemperatureK = 0.5, double HeatPct = 2)
{
    // Small enough that the response is linear, and that no choice of rows changes.
    private const double Nudge = 1e-4;

    /// <summary>Runs a method, and widens each result by what each instrument's error does to it.</summary>
    /// <param name="independent">Each point has errors of its own, rather than all sharing one calibration.</param>
    internal Measured?[] Propagate(SweepPoint[] points, Func<SweepPoint[], Measured?[]> method, bool independent = false)
    {
        Func<SweepPoint, SweepPoint>[] errors =
        [
            point => point with { VoltageV = point.VoltageV * (1 + Nudge * VoltagePct / 100) },
            point => point with { CurrentA = point.CurrentA * (1 + Nudge * CurrentPct / 100) },
            point => point with { HeatW = point.HeatW * (1 + Nudge * HeatPct / 100) },
            point => point with { DifferenceK = point.DifferenceK + Nudge * TemperatureK, MeanK = point.MeanK + Nudge * TemperatureK / 2 },
            point => point with { DifferenceK = point.DifferenceK - Nudge * TemperatureK, MeanK = point.MeanK + Nudge * TemperatureK / 2 },
        ];
        var targets = independent ? Enumerable.Range(0, points.Length) : [-1];
        var nudged = errors.SelectMany(error => targets.Select(target => method([.. points.Select((point, at) => target < 0
            || at == target ? error(point) : point)]))).ToList();
        return [.. method(points).Select((result, at) => Widen(result, nudged.Select(other => other[at])))];
    }

    private static Measured? Widen(Measured? result, IEnumerable<Measured?> nudged)
    {
        var variance = nudged.Sum(other => Math.Pow((other?.Value - result?.Value ?? 0) / Nudge, 2)) + result?.PlusMinus * result?.PlusMinus;
        return result != null && double.IsFinite(result.Value + variance!.Value) ? result with { PlusMinus = Math.Sqrt(variance.Value) } : null;
    }
}
