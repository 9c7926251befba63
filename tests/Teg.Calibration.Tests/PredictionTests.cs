using Teg.Model.Settings;

namespace Teg.Calibration.Tests;

public class PredictionTests
{
    private static readonly UnitSettings Truth = Rig.Oven();

    [Theory]
    [InlineData(0.1, 900, false)]
    [InlineData(1, 1800, false)]
    [InlineData(1, 1800, true)]
    [InlineData(10, 3600, false)]
    public void A_dynamic_log_at_any_rate_predicts_beyond_itself(double intervalS, double durationS, bool knowsMasses)
    {
        var rig = new Rig(Truth);
        var result = Fit(rig.Run(durationS, intervalS, Rig.Exercise), out var unit, knowsMasses);

        Assert.True(result is { Dynamic: true, HeldBack: true, PredictsBetter: true });
        Assert.InRange(result.RmsErrorW, 0.1, 0.7);
        rig.AssertPredictedBy(unit, 320, 30, 0.13);
        rig.AssertPredictedBy(unit, 150, 5, 0.03);
        Near.Relative(Truth.Pump.MaxPowerW, unit.Pump.MaxPowerW, 0.01);
        Near.Relative(Truth.Pump.IdlePowerW, unit.Pump.IdlePowerW, 0.05);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Four_columns_are_enough_at_a_fixed_flow(int seed)
    {
        var rig = new Rig(Truth, seed) { FullyInstrumented = false };
        var result = Fit(rig.Run(2400, 2, timeS => Rig.Exercise(timeS) with { FlowKgS = 0.07 }), out var unit, seed: seed);

        rig.AssertPredictedBy(unit, 320, 30, 0.07);
        rig.AssertPredictedBy(unit, 150, 5, 0.07);
        Assert.Equal(ParameterStatus.Determined, result.Estimate("resistance_ohm").Status);
        var film = result.Estimate("cold_film_k_per_w");
        Assert.Equal((ParameterStatus.Undetermined, film.Before), (film.Status, unit.Model.ColdFilmKPerW));
        Assert.Contains(result.Warnings, warning => warning.Contains("cold_film_k_per_w") && warning.Contains("vary the flow"));
    }

    [Theory]
    [InlineData(1, 1, true, true)]
    [InlineData(1, 20, false, true)]
    [InlineData(60, 1, true, false)]
    [InlineData(60, 1, false, true)]
    [InlineData(3600, 1, true, true)]
    [InlineData(3600, 1, false, false)]
    public void Settled_points_are_recognised_whatever_their_spacing(double intervalS, int repeats, bool knowsMasses, bool instrumented)
    {
        var rig = new Rig(Truth) { FullyInstrumented = instrumented };
        var grid = from hotC in new[] { 200.0, 235, 270 }
                   from flow in instrumented ? new[] { 0.04, 0.07, 0.11 } : [0.07, 0.07]
                   from ohm in new[] { 20.0, 35, 50, 90 }
                   from _ in Enumerable.Range(0, repeats)
                   select new Rig.Setting(hotC, 10, ohm, flow);
        var result = Fit(rig.Settled(grid, intervalS), out var unit, knowsMasses);

        Assert.False(result.Dynamic);
        Assert.Equal(ParameterStatus.Undetermined, result.Estimate("hot_mass_j_per_k").Status);
        rig.AssertPredictedBy(unit, 310, 25, instrumented ? 0.13 : 0.07);
        rig.AssertPredictedBy(unit, 160, 5, instrumented ? 0.035 : 0.07);
    }

    [Fact]
    public void A_handful_of_points_is_fitted_and_says_that_nothing_was_held_back()
    {
        var rig = new Rig(Truth) { NoiseShare = 0.001, FullyInstrumented = false };
        var result = Fit(rig.Settled([new(260, 8, 20), new(260, 8, 40), new(260, 8, 90), new(200, 8, 30), new(200, 8, 70)], 1800), out var unit);

        Assert.False(result.HeldBack || result.PredictsBetter);
        Assert.Contains(result.Warnings, warning => warning.Contains("too short"));
        rig.AssertPredictedBy(unit, 230, 15, 0.07);
    }

    [Fact]
    public void A_warm_up_from_cold_is_not_mistaken_for_a_weak_generator()
    {
        var rig = new Rig(Truth) { FullyInstrumented = false };
        rig.Plant.Settle(0, new Rig.Setting(10, 10, 41).Inputs);
        Fit(rig.Run(900, 1, timeS => Rig.Exercise(2 * timeS) with { FlowKgS = 0.07 }, settleFirst: false), out var unit);

        rig.AssertPredictedBy(unit, 265, 8, 0.07);
    }

    [Fact]
    public void Spikes_gaps_reboots_and_failed_sensors_do_not_move_the_fit()
    {
        var (rig, random) = (new Rig(Truth), new Random(5));
        var log = rig.Run(4000, 1, Rig.Exercise).Where(sample => sample.TimeS is < 900 or > 1300).Select(sample => sample.TimeS switch
        {
            > 1500 and < 1600 => sample with { HotInC = double.NaN },
            > 1700 and < 2100 => sample with { FlowKgS = double.NaN, ColdOutC = double.NaN },
            > 2300 and < 2450 => sample with { CurrentA = 0 },
            > 3000 => sample with { TimeS = sample.TimeS - 3000 },
            _ => sample,
        }).Select(sample => random.Next(100) switch
        {
            0 or 1 => sample with { VoltageV = sample.VoltageV * 3 * random.NextDouble() },
            2 => sample with { CurrentA = 50 },
            3 => sample with { HotInC = 0 },
            4 => sample with { ColdInC = 85, PumpW = 99 },
            _ => sample,
        });
        var result = Fit([.. log], out var unit);

        rig.AssertPredictedBy(unit, 300, 20, 0.1);
        Near.Relative(Truth.Pump.MaxPowerW, unit.Pump.MaxPowerW, 0.01);
        Assert.Contains(result.Warnings, warning => warning.Contains("had failed"));
        Assert.Contains(result.Warnings, warning => warning.Contains("spikes"));
    }

    [Fact]
    public void A_long_quiet_log_keeps_its_few_minutes_of_steps()
    {
        var rig = new Rig(Truth) { StepS = 1, FullyInstrumented = false };
        var result = Fit(rig.Run(30_000, 1, timeS => new(265, 8, timeS is > 11_000 and < 11_500 ? 25 : 41)), out var unit);

        Assert.Equal(ParameterStatus.Determined, result.Estimate("resistance_ohm").Status);
        rig.AssertPredictedBy(unit, 240, 8, 0.07);
    }

    [Fact]
    public void Thousands_of_unrelated_points_are_not_averaged_together()
    {
        var (rig, random) = (new Rig(Truth) { FullyInstrumented = false }, new Random(3));
        Fit(rig.Settled(Enumerable.Range(0, 5000).Select(_ => new Rig.Setting(random.Next(120, 280), 10, random.Next(10, 120))), 1), out var unit);

        rig.AssertPredictedBy(unit, 310, 8, 0.07);
    }

    [Fact]
    public void Outliers_among_settled_points_are_ignored()
    {
        var (rig, random) = (new Rig(Truth), new Random(2));
        var points = Enumerable.Range(0, 80)
            .Select(_ => new Rig.Setting(random.Next(180, 280), random.Next(5, 30), random.Next(15, 100), 0.001 * random.Next(35, 120)));
        var log = rig.Settled(points, 600).Select((sample, k) => (k % 20) switch
        {
            3 => sample with { VoltageV = 0 },
            11 => sample with { CurrentA = 2 * sample.CurrentA },
            _ => sample,
        });
        var result = Fit([.. log], out var unit);

        rig.AssertPredictedBy(unit, 310, 8, 0.07);
        Assert.InRange(result.RmsErrorW, 0.1, 1);
    }

    [Fact]
    public void Offsets_seen_at_rest_are_removed_and_reported()
    {
        var rig = new Rig(Truth);
        var log = rig.Run(2000, 1, timeS => timeS < 100 ? new Rig.Setting(12, 12, 41) : Rig.Exercise(timeS))
            .Select(sample => sample with
            {
                VoltageV = sample.VoltageV + 0.8,
                CurrentA = sample.CurrentA + 0.02,
                HotInC = sample.HotInC - 2,
                ColdOutC = sample.ColdOutC + 0.7
            });
        var result = Fit([.. log], out var unit);

        Near.Relative(0.8, result.SensorOffsets["v_teg"], 0.02);
        Near.Relative(0.02, result.SensorOffsets["i_teg"], 0.02);
        Near.Relative(-2, result.SensorOffsets["hot_in_c"], 0.05);
        Near.Relative(0.7, result.SensorOffsets["cold_out_c"], 0.2);
        rig.AssertPredictedBy(unit, 150, 8, 0.07);
    }

    [Fact]
    public void Only_the_named_keys_change()
    {
        var prior = Truth.Copy();
        (prior.Model.SeebeckVPerK, prior.Model.ResistanceOhm, prior.Model.HotMassJPerK) = (0.5, 60, 0);
        var options = new CalibrationOptions { Keys = ["model.seebeck_v_per_k", "resistance_ohm"] };
        var result = Calibrator.Fit(new Rig(Truth).Run(1200, 1, Rig.Exercise), prior, options).Shown();

        Assert.Equal(["seebeck_v_per_k", "resistance_ohm"], result.Parameters.Keys);
        var unit = result.ApplyTo(prior);
        Near.Relative(Truth.Model.SeebeckVPerK, unit.Model.SeebeckVPerK, 0.005);
        Near.Relative(Truth.Model.ResistanceOhm, unit.Model.ResistanceOhm, 0.01);
        (unit.Model.SeebeckVPerK, unit.Model.ResistanceOhm) = (0.5, 60);
        Assert.Equal(prior.ToJson(), unit.ToJson());
    }

    [Fact]
    public void A_model_that_is_already_right_is_not_called_worse()
    {
        var result = Calibrator.Fit(new Rig(Truth).Run(1200, 1, Rig.Exercise), Truth).Shown();

        Assert.False(result.PredictsBetter);
        Near.Relative(result.RmsErrorBeforeW, result.RmsErrorW, 0.1);
    }

    private static CalibrationResult Fit(List<Observation> log, out UnitSettings fitted, bool knowsMasses = false, int seed = 1)
    {
        var prior = Rig.Mistaken(Truth, seed, knowsMasses);
        var result = Calibrator.Fit(log, prior).Shown();
        fitted = result.ApplyTo(prior).Copy();
        return result;
    }
}
