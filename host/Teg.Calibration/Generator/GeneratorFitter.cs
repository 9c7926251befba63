using Teg.Calibration.Data;
using Teg.Calibration.Fitting;
using Teg.Model.Settings;

namespace Teg.Calibration.Generator;

/// <summary>Decides whether a log is settled or dynamic, fits it, and puts back what it does not determine.</summary>
internal sealed class GeneratorFitter(PreparedLog log, UnitSettings unit, IReadOnlyCollection<UnitKey> keys)
{
    private const double ScoreMargin = 6;
    private const double ScoreMarginPerRow = 0.05;
    private const double ScorePerFittedStart = 3;
    private const double MostScoreLostByHolding = 20;
    private const double MostMissRatio = 0.75;
    private const double NegligibleMiss = 5e-4;
    private const double ShortMassFactor = 0.05;
    private const double LeastRangeForSlopesK = 8;
    private const double ExponentCaution = 0.4;
    private const double SlopeMargin = 1.2;
    private const double CorrectionSigmas = 3;
    private const double MostDifferenceShareForOffset = 0.8;
    private const double LeastOutletRiseK = 0.2;

    private static readonly double[] MassFactors = [1, ShortMassFactor, 8];

    // The outlet measures heat, which says nothing useful while the generator's thermal resistance is fixed.
    private readonly bool _usesOutlet = log.Flow.Logged && keys.Contains(UnitKey.Model[Unknown.TegKPerW])
        && Robust.Median(log.Working.Select(row => row[Signal.ColdOut] - row[Signal.ColdIn])) > LeastOutletRiseK;

    private double? TrackedOhm => IsWanted(Unknown.Resistance) ? log.TrackedOhm : null;

    public GeneratorFit Fit(bool[]? heldBack)
    {
        var settled = Refine(Approach(dynamic: false, heldBack, 1));
        var anyMassUnknown = IsUnknownMass(Unknown.HotMass) || IsUnknownMass(Unknown.ColdMass);
        var dynamic = Refine(MassFactors.Take(anyMassUnknown ? MassFactors.Length : 1)
            .Select(factor => Approach(dynamic: true, heldBack, factor)).MinBy(candidate => candidate.Solution.Score));
        var advantage = settled.Solution.Score - dynamic.Solution.Score - ScorePerFittedStart * (dynamic.Model.FittedStarts - 1);

        // Rows further apart than the time constant are presumed settled, and closer ones not, until the scores clearly disagree.
        var lags = dynamic.Model.Replay.TimeConstantS(dynamic.Model.ValuesAt(dynamic.Solution.Deviations)) > log.IntervalS;
        var chosen = advantage > (lags ? -ScoreMargin : ScoreMargin + ScoreMarginPerRow * log.Working.Length) ? dynamic : settled;
        return Finish(chosen.Model, chosen.Solution);
    }

    /// <summary>Carries a fit of part of the log on to all of it.</summary>
    /// <param name="priorSuffices">The unit file predicts as well as the fit, so only what the log determines may move.</param>
    public GeneratorFit Extend(GeneratorFit partial, bool priorSuffices)
    {
        var model = new GeneratorModel(log, unit, partial.Model.Dynamic, _usesOutlet, null, TrackedOhm);
        return Finish(model, Refine((model, Estimator.Approach(model, partial.Full.Deviations, partial.Full.Free))).Solution, priorSuffices);
    }

    private (GeneratorModel Model, Solution Solution) Approach(bool dynamic, bool[]? heldBack, double massFactor)
    {
        var model = new GeneratorModel(log, unit, dynamic, _usesOutlet, heldBack, TrackedOhm);
        return (model, Estimator.Approach(model, Start(model, massFactor), Free(model)));
    }

    private static (GeneratorModel Model, Solution Solution) Refine((GeneratorModel Model, Solution Solution) rough) =>
        (rough.Model, Estimator.Refine(rough.Model, rough.Solution.Deviations, rough.Solution.Free));

    /// <summary>The prior, with the masses that it does not give scaled by a factor.</summary>
    private double[] Start(GeneratorModel model, double massFactor)
    {
        var free = Free(model);
        return [.. model.Parameters.Select((parameter, i) => IsUnknownMass(i) && free[i] ? parameter.DeviationOf(massFactor * parameter.Prior) : 0)];
    }

    private GeneratorFit Finish(GeneratorModel model, Solution full, bool priorSuffices = false)
    {
        bool[] uncertain = [.. Enumerable.Range(0, Unknown.Count).Select(index => IsUncertain(model, index))];
        var posterior = new Posterior(model, full, uncertain);
        var selection = new Selection(posterior, full.Free);
        var overruled = HoldUnneededCorrections(selection, posterior);
        HoldUncontradictedSeebeck(selection, posterior, model);
        var (corrected, correctedFree) = (selection.Deviations, selection.Free.ToArray());
        if (priorSuffices)
        {
            HoldRoughKeys(selection);
        }

        HoldUndeterminedKeys(selection);
        var chosen = Estimator.Refine(model, selection.Deviations, selection.Free);
        if (!priorSuffices && chosen.Score - full.Score - overruled > MostScoreLostByHolding)
        {
            // The selection is linear, and misjudged this fit: a bound is in the way, or the prior is far out.
            var released = Estimator.Refine(model, corrected, correctedFree);
            chosen = released.Score < chosen.Score - MostScoreLostByHolding ? released : chosen;
        }

        var levels = priorSuffices ? null : FitLevels(model, chosen);
        bool IsMoved(int key) => (key == Unknown.Resistance && TrackedOhm != null)
            || (IsWanted(key) && chosen.Free[key] && (!IsUnknownMass(key) || selection.IsDetermined(key)));
        return new GeneratorFit(
            model, full, levels == null ? posterior : new Posterior(model, levels, uncertain), selection,
            model.ValuesAt((levels ?? chosen).Deviations), [.. Enumerable.Range(0, Unknown.KeyCount).Select(IsMoved)], levels != null);
    }

    /// <summary>
    /// Discounting slow error is best when the model is right. When it is not, that trades the levels, which a unit
    /// file is for, against the transients. Returns the ordinary fit if its levels are clearly the better.
    /// </summary>
    private Solution? FitLevels(GeneratorModel model, Solution whitened)
    {
        var voltage = model.Outputs[0];
        double Miss(Solution solution)
        {
            var values = model.ValuesAt(solution.Deviations);
            return voltage.TypicalSize(model.Residuals(values)[0]) / model.NoiseGain(values);
        }

        var whitenedMiss = Miss(whitened);
        if (!voltage.Wanders || whitenedMiss < NegligibleMiss)
        {
            return null;
        }

        // The whitened fit may have spent the time constants on its transients, so a fresh start is tried too.
        voltage.AllowsWander = false;
        double[][] starts = [whitened.Deviations, Start(model, ShortMassFactor)];
        var rough = starts.Select(start => Estimator.Approach(model, start, whitened.Free)).MinBy(Miss)!;
        var ordinary = Estimator.Refine(model, rough.Deviations, whitened.Free);
        return Miss(ordinary) < MostMissRatio * whitenedMiss ? ordinary : null;
    }

    /// <returns>The score given up by holding an offset that the data favour but no sensor would have.</returns>
    private double HoldUnneededCorrections(Selection selection, Posterior posterior)
    {
        foreach (var key in Enumerable.Range(0, Unknown.KeyCount).Where(IsUnseen))
        {
            selection.Hold(key);
        }

        var significance = selection.Significance(Unknown.VoltageOffset);

        // Over a narrow range of heat an offset cannot be told from the Seebeck coefficient.
        var differencesK = log.Working.Select(row => row.InletDifferenceK).ToList();
        var plausible = Math.Abs(posterior.Mean[Unknown.VoltageOffset]) < CorrectionSigmas
            && Robust.Quantile(differencesK, 0.05) < MostDifferenceShareForOffset * Robust.Quantile(differencesK, 0.95);
        selection.HoldUnless(Unknown.VoltageOffset, plausible ? CorrectionSigmas : double.PositiveInfinity);

        // The two slopes are hard to tell apart, so they are judged by what they do together to the power.
        if (!posterior.Differs(Unknown.PowerPerK, SlopeMargin))
        {
            Array.ForEach(Unknown.Slopes, selection.Hold);
        }

        return selection.Free[Unknown.VoltageOffset] ? 0 : 0.5 * significance * significance;
    }

    // The unit estimates its hot junction from this coefficient, so the thermal resistances take up the level instead where they can.
    private void HoldUncontradictedSeebeck(Selection selection, Posterior posterior, GeneratorModel model)
    {
        if (IsWanted(Unknown.TegKPerW) && IsWanted(Unknown.HotKPerW) && !selection.IsDetermined(Unknown.Seebeck)
            && !posterior.Excludes(Unknown.Seebeck, model.Parameters[Unknown.Seebeck].Prior))
        {
            selection.Hold(Unknown.Seebeck);
        }
    }

    // Judged before any is held: holding one would make the next look determined.
    private void HoldRoughKeys(Selection selection) =>
        Enumerable.Range(0, Unknown.KeyCount).Where(key => IsWanted(key) && !IsUnknownMass(key) && !selection.IsDetermined(key)).ToList().ForEach(selection.Hold);

    private void HoldUndeterminedKeys(Selection selection)
    {
        if (!log.Flow.Varies && IsWanted(Unknown.HotKPerW))
        {
            // At one flow, only the shape of the transients tells the film from the hot side, and that leans on the model's structure.
            selection.HoldUnless(Unknown.FilmExponent, 3 * CorrectionSigmas);
            selection.HoldUnless(Unknown.ColdFilmKPerW, 3 * CorrectionSigmas);
        }

        foreach (var key in Enumerable.Range(0, Unknown.KeyCount).Except(Unknown.Slopes).Where(key => IsWanted(key) && !IsUnknownMass(key)))
        {
            // No other key can stand in for the exponent, so even a little evidence for it is used.
            selection.HoldIfUndetermined(key, key == Unknown.FilmExponent ? ExponentCaution : 1);
        }
    }

    private bool[] Free(GeneratorModel model) => [.. Enumerable.Range(0, Unknown.Count).Select(index => IsUncertain(model, index) && !IsUnseen(index))];

    /// <summary>Nothing in the log exercises it, so whatever a fit made of it would come from noise.</summary>
    private bool IsUnseen(int index) => index switch
    {
        Unknown.Resistance => !log.LoadVaries,
        Unknown.ResistancePerK or Unknown.SeebeckPerK => log.MeanInletRangeK < LeastRangeForSlopesK,
        Unknown.CoolantMass => !log.Flow.Varies,
        _ => false,
    };

    private bool IsUncertain(GeneratorModel model, int index) => index switch
    {
        Unknown.HotMass or Unknown.ColdMass or Unknown.CoolantMass or Unknown.SwitchShare => model.Dynamic,

        // A slope that is not to be written is still fitted, if the log's mean is its pivot, so that it cannot bias the rest.
        Unknown.ResistancePerK or Unknown.SeebeckPerK => IsWanted(index) || unit.Model.RefInletC == log.TypicalMeanInletC,
        Unknown.OutletOffset or Unknown.OutletShare => model.Outputs.Count > 1,
        _ => index >= Unknown.KeyCount || IsWanted(index),
    };

    private bool IsWanted(int key) => keys.Contains(UnitKey.Model[key]);

    private bool IsUnknownMass(int key) => Unknown.Masses.Contains(key) && UnitKey.Model[key].In(unit) <= 0;
}
