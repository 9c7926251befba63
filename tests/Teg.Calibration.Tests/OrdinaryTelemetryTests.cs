using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Simulation.Heat;
using Teg.Simulation.Plants;

namespace Teg.Calibration.Tests;

/// <summary>Ordinary telemetry, with no identification run.</summary>
public class OrdinaryTelemetryTests
{
    private static readonly UnitSettings Truth = Rig.Oven();

    [Theory]
    [InlineData(0.6, 1)]
    [InlineData(1.4, 2)]
    [InlineData(2, 3)]
    public void The_units_own_measurement_determines_the_resistance(double factor, int seed)
    {
        var (told, log) = Telemetry(factor, seed);
        var result = Calibrator.Fit(log, told);

        var resistance = result.Estimate("resistance_ohm");
        Assert.Equal(ParameterStatus.Determined, resistance.Status);
        Near.Relative(Truth.Model.ResistanceOhm, resistance.Value, 0.03);
        Assert.InRange(Truth.Model.ResistanceOhm, resistance.Low, resistance.High);
        Assert.True(result.PredictsBetter);
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains("one fixed load"));
    }

    [Fact]
    public void The_units_own_measurement_changes_nothing_when_the_resistance_is_not_to_be_fitted()
    {
        var (told, log) = Telemetry(1.4, 1);
        var result = Calibrator.Fit(log, told, new CalibrationOptions { Keys = ["seebeck_v_per_k"] });

        Assert.Equal(told.Model.ResistanceOhm, result.ApplyTo(told).Model.ResistanceOhm);
        Assert.InRange(result.RmsErrorW, 0, 0.01 * result.MeanPowerW);
    }

    [Theory]
    [InlineData(ControlState.Tracking, 30)]
    [InlineData(ControlState.Manual, double.NaN)]
    [InlineData(ControlState.LowPower, double.NaN)]
    public void The_units_own_measurement_counts_only_while_the_unit_tracks(ControlState state, double expectedOhm) =>
        Assert.Equal(expectedOhm, Observation.From(0, name => name == "state" ? (int)state : 30).TrackedOhm);

    private static (UnitSettings Told, List<Observation> Log) Telemetry(double factor, int seed)
    {
        var told = Truth.Copy();
        told.Model.ResistanceOhm *= factor;
        var plant = new Plant(Truth, HeatProfile.Swing(255, 10, 900, 8), new PlantOptions { Seed = seed, HoldCharge = true }).StartAtOptimum();
        return (told, UnitTelemetry.Of(plant, told, 400));
    }
}
