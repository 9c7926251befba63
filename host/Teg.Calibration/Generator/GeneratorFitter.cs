using Teg.Calibration.Data;
using Teg.Calibration.Fitting;
using Teg.Model.Settings;

namespace Teg.Calibration.Generator;

/// <summary>Decides whether a log is settled or dynamic, fits it, and puts back what it does not determine.</summary>
internal sealed class GeneratorFitter(PreparedLog log, UnitSettings unit, IReadOnlyCollection<UnitKey> keys)
{
    // Rows this far apart are presumed settled, and closer ones not, until the other reading scores better by the margin.
    private const double SettledIntervalS = 120;
    private const double ScoreMargin = 6;
    private const double ScorePerFittedStart = 3;
    private const double MostScoreLostByHolding = 20;
    private const double LeastOutletRiseK = 0.2;

    private static readonly double[] MassFactors = [1, 0.1, 8];

    // The outlet measures heat, which says nothing useful while the generator's thermal resistance is fixed.
    private readonly bool _usesOutlet = log.Flow.Logged && keys.Contains(UnitKey.Model[Unknown.TegKPerW])
        && Robust.Median(log.Working.Select(row => row[Signal.ColdOut] - row[Signal.ColdIn])) > LeastOutletRiseK;

    public GeneratorFit Fit(bool[]? heldBack)
    {
        var settled = Approach(dynamic: false, heldBack, 1);
        var anyMassUnknown = IsUnknownMass(Unknown.HotMass) || IsUnknownMass(Unknown.ColdMass);
        var dynamic = MassFactors.Take(anyMassUnknown ? MassFactors.Length : 1)
            .Select(factor => Approach(dynamic: true, heldBack, factor)).MinBy(candidate => candidate.Solution.Score);
        var advantage = settled.Solution.Score - dynamic.Solution.Score - ScorePerFittedStart * (dynamic.Model.FittedStarts - 1);
        var lags = dynamic.Model.Replay.TimeConstantS(dynamic.Model.ValuesAt(dynamic.Solution.Deviations)) > 0.2 * log.IntervalS;
        var chosen = lags && advantage > (log.IntervalS < SettledIntervalS ? -ScoreMargin : ScoreMargin) ? dynamic : settled;
        return Finish(chosen.Model, chosen.Solution.Deviations);
    }

    /// <summary>Carries a fit of part of the log on to all of it.</summary>
    public GeneratorFit Extend(GeneratorFit partial)
    {
        var model = new GeneratorModel(log, unit, partial.Model.Dynamic, _usesOutlet, null);
        return Finish(model, Estimator.Approach(model, partial.Full.Deviations, partial.Full.Free).Deviations);
    }

    private (GeneratorModel Model, Solution Solution) Approach(bool dynamic, bool[]? heldBack, double massFactor)
    {
        var model = new GeneratorModel(log, unit, dynamic, _usesOutlet, heldBack);
        var start = new double[Unknown.Count];
        foreach (var mass in Unknown.Masses.Where(mass => IsUnknownMass(mass) && IsUncertain(model, mass)))
        {
            start[mass] = model.Parameters[mass].DeviationOf(massFactor * model.Parameters[mass].Prior);
        }

        return (model, Estimator.Approach(model, start, Free(model)));
    }

    private GeneratorFit Finish(GeneratorModel model, double[] start)
    {
        var full = Estimator.Refine(model, start, Free(model));
        var posterior = new Posterior(model, full, [.. Enumerable.Range(0, Unknown.Count).Select(index => IsUncertain(model, index))]);
        var selection = new Selection(posterior, full.Free);
        var overruled = HoldUnneededCorrections(selection, posterior);
        var (corrected, correctedFree) = (selection.Deviations, selection.Free.ToArray());
        foreach (var key in Enumerable.Range(0, Unknown.KeyCount).Where(key => IsWanted(key) && !IsUnknownMass(key)))
        {
            selection.HoldIfUndetermined(key);
        }

        var chosen = Estimator.Refine(model, selection.Deviations, selection.Free);
        var (free, lost) = (chosen.Free, chosen.Score - full.Score - overruled);
        if (lost > MostScoreLostByHolding)
        {
            // The selection is linear, and misjudged this fit: a bound is in the way, or the prior is far out.
            var released = Estimator.Refine(model, corrected, correctedFree);
            (chosen, free) = released.Score < chosen.Score - MostScoreLostByHolding ? (released, correctedFree) : (chosen, free);
        }

        bool[] moved = [.. Enumerable.Range(0, Unknown.KeyCount).Select(key => IsWanted(key) && free[key] && (!IsUnknownMass(key) || selection.IsDetermined(key)))];
        return new GeneratorFit(model, full, posterior, model.ValuesAt(chosen.Deviations), moved);
    }

    /// <returns>The score given up by holding an offset that the data favour but no sensor would have.</returns>
    private double HoldUnneededCorrections(Selection selection, Posterior posterior)
    {
        if (!log.LoadVaries && IsWanted(Unknown.Resistance))
        {
            selection.Hold(Unknown.Resistance);
        }

        var significance = selection.Significance(Unknown.VoltageOffset);
        var keepsOffset = significance > 3 && Math.Abs(posterior.Mean[Unknown.VoltageOffset]) < 3;
        if (!keepsOffset)
        {
            selection.Hold(Unknown.VoltageOffset);
        }

        foreach (var slope in new[] { Unknown.SeebeckSlope, Unknown.ResistanceSlope }.Where(slope => selection.Significance(slope) < 3))
        {
            selection.Hold(slope);
        }

        return keepsOffset ? 0 : 0.5 * significance * significance;
    }

    private bool[] Free(GeneratorModel model) =>
        [.. Enumerable.Range(0, Unknown.Count).Select(index => IsUncertain(model, index) && (index != Unknown.Resistance || log.LoadVaries))];

    private bool IsUncertain(GeneratorModel model, int index) => index switch
    {
        Unknown.HotMass or Unknown.ColdMass or Unknown.CoolantMass or Unknown.SwitchShare => model.Dynamic,
        Unknown.OutletOffset or Unknown.OutletShare => model.Outputs.Count > 1,
        _ => index >= Unknown.KeyCount || IsWanted(index),
    };

    private bool IsWanted(int key) => keys.Contains(UnitKey.Model[key]);

    private bool IsUnknownMass(int key) => Unknown.Masses.Contains(key) && UnitKey.Model[key].In(unit) <= 0;
}
