using Teg.Calibration.Data;
using Teg.Calibration.Generator;
using Teg.Calibration.Health;
using Teg.Calibration.Pumps;
using Teg.Common;
using Teg.Model.Settings;

namespace Teg.Calibration;

/// <summary>Fits a unit's model and pump curves to its log.</summary>
public static class Calibrator
{
    /// <param name="observations">In the order logged; read once.</param>
    /// <exception cref="InputException">A key cannot be fitted, or the log does not show a working generator.</exception>
    public static CalibrationResult Fit(IEnumerable<Observation> observations, UnitSettings unit, CalibrationOptions? options = null)
    {
        var keys = (options ?? new CalibrationOptions()).KeysFor(unit);
        var log = new PreparedLog(observations, unit);
        if (options?.Keys == null && !(unit.Model.HotRefFlowKgS > 0 && log.Working.Any(row => row.HotKgS > 0)))
        {
            keys.Remove(UnitKey.Model[Unknown.HotFilmExponent]);
        }

        var fitter = new GeneratorFitter(log, unit, keys);
        var heldBack = Validation.ChooseHeldBack(log);
        var trial = fitter.Fit(heldBack);
        var validation = new Validation(log, trial, heldBack);
        var fit = heldBack == null ? trial : fitter.Extend(trial);
        var pump = PumpFit.OfCoolantPump(log, unit.Pump, fit.Model.Dynamic, keys);
        var hotPump = PumpFit.OfHotPump(log, unit.HotPump, fit.Model.Dynamic, keys);
        List<ParameterEstimate> estimates = [.. ModelEstimates(fit, unit, keys), .. pump?.Estimates ?? [], .. hotPump?.Estimates ?? []];
        if (!estimates.All(estimate => double.IsFinite(estimate.Value + estimate.Low + estimate.High))
            || !double.IsFinite(validation.RmsAfterW + validation.RmsBeforeW))
        {
            throw new InputException("the model cannot be fitted to this log; check the columns' units and the unit file's values");
        }

        var result = new CalibrationResult
        {
            RmsErrorW = validation.RmsAfterW,
            RmsErrorBeforeW = validation.RmsBeforeW,
            MeanPowerW = validation.MeanPowerW,
            HeldBack = heldBack != null,
            PredictsBetter = validation.PredictsBetter,
            Warnings = [],
            Samples = log.Samples,
            Dynamic = fit.Model.Dynamic,
            Estimates = estimates,
            SensorOffsets = SensorOffsets(log, fit),
            Vitals = Vitals.Of(log, fit, pump),
            Trace = validation.Trace(),
        };
        return result with { Warnings = [.. CalibrationWarnings.For(result, log, fit, unit)] };
    }

    private static IEnumerable<ParameterEstimate> ModelEstimates(GeneratorFit fit, UnitSettings unit, HashSet<UnitKey> keys)
    {
        foreach (var (index, key) in UnitKey.Model.Index().Reverse().Where(key => keys.Contains(key.Item)))
        {
            double? fitted = fit.Moved[index] ? fit.Values[index] : null;
            var interval = fit.Full.Free[index] ? fit.Posterior.Interval(index, fitted) : fit.Model.Parameters[index].PriorInterval;
            yield return ParameterEstimate.Of(key, key.In(unit), fitted, interval);
        }
    }

    private static Dictionary<string, double> SensorOffsets(PreparedLog log, GeneratorFit fit)
    {
        (string Key, double Offset)[] offsets =
        [
            ("v_teg", (log.Offsets?.VoltageV ?? 0) + fit.Values[Unknown.VoltageOffset]),
            ("i_teg", log.Offsets?.CurrentA ?? 0),
            ("hot_in_c", log.Offsets?.HotLessColdK ?? 0),
            ("cold_out_c", fit.Posterior.Excludes(Unknown.OutletOffset, 0) ? fit.Values[Unknown.OutletOffset] : 0),
        ];
        return offsets.Where(sensor => sensor.Offset != 0).ToDictionary();
    }
}
