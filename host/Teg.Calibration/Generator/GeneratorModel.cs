using Teg.Calibration.Data;
using Teg.Calibration.Fitting;
using Teg.Model.Settings;

namespace Teg.Calibration.Generator;

/// <summary>The generator's voltage, and the coolant's outlet temperature if wanted, as a fitting problem.</summary>
internal sealed class GeneratorModel : FitModel
{
    private const int LeastRowsToFitStart = 8;
    private const double ExpectedNoiseShare = 0.003;
    private const double ExpectedOutletNoiseK = 0.2;

    private readonly PreparedLog _log;
    private readonly (int Start, int End)[] _stretches;

    /// <param name="heldBack">Rows that drive the model but are not fitted; null for none.</param>
    /// <param name="trackedOhm">The unit's own measurement of its resistance, if the fit is to use one.</param>
    public GeneratorModel(PreparedLog log, UnitSettings unit, bool dynamic, bool usesOutlet, bool[]? heldBack, double? trackedOhm = null)
    {
        var rows = log.Rows;
        (_log, Dynamic, RefInletC) = (log, dynamic, unit.Model.RefInletC);
        Replay = new Replay(log, unit);
        Parameters = GeneratorPriors.For(log, unit.Model, trackedOhm);

        bool IsFitted(int k) => rows[k].Working && heldBack?[k] != true;
        var voltage = new Output(rows, IsFitted, ExpectedNoiseShare * Math.Max(log.TypicalV, 0.1 * unit.Model.ResistanceOhm * log.TypicalA));
        var outlet = new Output(rows, k => IsFitted(k) && double.IsFinite(rows[k][Signal.ColdOut]), ExpectedOutletNoiseK);
        Outputs = usesOutlet && outlet.Count > 0 ? [voltage, outlet] : [voltage];

        int[] starts = [.. Enumerable.Range(0, rows.Length).Where(k => rows[k].Restarts), rows.Length];
        _stretches = dynamic ? [.. starts.Zip(starts.Skip(1)).Where(stretch => stretch.Second - stretch.First >= LeastRowsToFitStart)] : [];
    }

    /// <summary>False takes every row as thermally settled.</summary>
    public bool Dynamic { get; }

    public double RefInletC { get; }

    public Replay Replay { get; }

    /// <summary>Each stretch between gaps has its starting temperature fitted.</summary>
    public int FittedStarts => _stretches.Length;

    public override IReadOnlyList<Parameter> Parameters { get; }

    public override IReadOnlyList<Output> Outputs { get; }

    /// <summary>Current noise reaches the voltage through the source's resistance; voltage and current are taken as equally good.</summary>
    public override double NoiseGain(double[] values) => _log.TypicalV + _log.TypicalA * SourceOhm(values);

    public override void FindResiduals(double[] values, double[][] residuals)
    {
        Replay.Run(values, Dynamic);
        var (rows, predictions) = (_log.Rows, Replay.Predictions);
        for (var k = 0; k < rows.Length; k++)
        {
            residuals[0][k] = rows[k][Signal.Voltage] - predictions[k].VoltageV;
            if (residuals.Length > 1)
            {
                residuals[1][k] = rows[k][Signal.ColdOut] - predictions[k].ColdOutC;
            }
        }

        foreach (var (start, end) in _stretches)
        {
            RemoveStartError(residuals, start, end, values[Unknown.Seebeck]);
        }
    }

    /// <summary>By row: measured power less what the model gives into the same load, or at the same current if it is not generating.</summary>
    public double[] PowerErrorsW(double[] values)
    {
        var sourceOhm = SourceOhm(values);
        return [.. Residuals(values)[0].Zip(_log.Rows, (errorV, row) =>
        {
            var (voltageV, currentA) = (row[Signal.Voltage], row[Signal.Current]);
            var emfRatio = Math.Max(0, 1 - errorV / (voltageV + sourceOhm * currentA));
            return voltageV > 0 && currentA > 0 ? voltageV * currentA * (1 - emfRatio * emfRatio) : errorV * currentA;
        })];
    }

    private double SourceOhm(double[] values) => Dynamic ? Replay.Typical(values).Parameters.ResistanceOhm : Replay.Typical(values).EffectiveOhm;

    /// <summary>The outputs are linear in the starting temperature, so it is solved for directly.</summary>
    private void RemoveStartError(double[][] residuals, int start, int end, double seebeckVPerK)
    {
        var (weights, predictions) = (Outputs[0].Weights, Replay.Predictions);

        // Starting above zero keeps the start near settled when no fitted row still remembers it.
        var (moment, norm) = (0.0, 0.01 * seebeckVPerK * seebeckVPerK);
        for (var k = start; k < end; k++)
        {
            var weighted = weights[k] * _log.Rows[k].Count * predictions[k].StartVPerK;
            moment += weighted * residuals[0][k];
            norm += weighted * predictions[k].StartVPerK;
        }

        for (var k = start; k < end; k++)
        {
            residuals[0][k] -= moment / norm * predictions[k].StartVPerK;
            if (residuals.Length > 1)
            {
                residuals[1][k] -= moment / norm * predictions[k].StartOutletPerK;
            }
        }
    }
}
