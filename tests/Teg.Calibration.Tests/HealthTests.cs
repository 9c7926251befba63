using Teg.Calibration.Health;
using Teg.Model.Messages;
using Teg.Simulation.Heat;
using Teg.Simulation.Injection;
using Teg.Simulation.Plants;

namespace Teg.Calibration.Tests;

/// <summary>The firmware runs the simulated oven, and a few minutes of its ordinary telemetry stand for each day.</summary>
public class HealthTests
{
    private const int SamplesADay = 300;

    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    [Fact]
    public void A_healthy_month_of_changing_heat_and_weather_raises_nothing()
    {
        var month = Days(30, _ => null);

        Assert.All(month, day => Assert.NotNull(day.Vitals.ResistanceOhm));
        Assert.All(Enumerable.Range(1, month.Count), days => Assert.Empty(HealthCheck.Findings(month[..days])));
    }

    [Theory]
    [InlineData(FaultKind.HotFouling, 0.05, HealthFault.Fouling)]
    [InlineData(FaultKind.ColdFouling, 0.15, HealthFault.Fouling)]
    [InlineData(FaultKind.ResistanceRise, 0.035, HealthFault.RisingResistance)]
    [InlineData(FaultKind.WornPump, -0.035, HealthFault.WornPump)]
    public void Gradual_wear_is_found_and_named(FaultKind kind, double shareADay, HealthFault expected)
    {
        var days = Days(8, day => day < 3 ? null : new PlantFault { Kind = kind, Value = 1 + shareADay * (day - 2) });

        Assert.Equal(expected, Assert.Single(HealthCheck.Findings(days)).Kind);
    }

    [Theory]
    [InlineData(2, 100)]
    [InlineData(4, 33)]
    public void A_lost_string_is_told_from_ageing_and_dated(int strings, double risePercent)
    {
        var days = Days(8, day => day < 5 ? null : new PlantFault { Kind = FaultKind.LostString, Value = strings });

        var finding = Assert.Single(HealthCheck.Findings(days));
        Assert.Equal((HealthFault.LostString, days[5].Time), (finding.Kind, finding.Since));
        Near.Relative(risePercent, finding.ChangePercent, 0.2);
        Assert.Empty(HealthCheck.Findings(days[..6]));
    }

    [Fact]
    public void A_pump_that_draws_more_is_worn_even_without_a_flow_meter()
    {
        List<HealthPoint> days = [.. Enumerable.Range(0, 8)
            .Select(day => new HealthPoint(Start.AddDays(day), new Vitals(130, null, null, new(4 + 0.2 * day, 0.01), null)))];

        Assert.Equal(HealthFault.WornPump, Assert.Single(HealthCheck.Findings(days)).Kind);
    }

    [Fact]
    public void Resistance_that_follows_a_hotter_season_is_no_finding()
    {
        List<HealthPoint> days = [.. Enumerable.Range(0, 20).Select(day => new HealthPoint(
            Start.AddDays(day), new Vitals(100 + 3 * day, null, new(30 * (1 + 0.004 * 3 * day), 0.01), null, null)))];

        Assert.Empty(HealthCheck.Findings(days));
    }

    private static List<HealthPoint> Days(int count, Func<int, PlantFault?> faultOn)
    {
        var log = Enumerable.Range(0, count).SelectMany(day => Day(day, faultOn(day)));
        return [.. HealthCheck.Track(log, Start, TimeSpan.FromHours(12), Rig.Oven())];
    }

    private static List<Observation> Day(int day, PlantFault? fault)
    {
        var random = new Random(day);
        var heat = HeatProfile.Swing(random.Next(215, 275), 6, 400, random.Next(5, 25));
        var plant = new Plant(Rig.Oven(), heat,
            new PlantOptions { Seed = day, HoldCharge = true, Sensors = new SensorOptions().With(Readings.FlowKgS) }).StartAtOptimum();
        return UnitTelemetry.Of(fault == null ? plant : plant.Inject(fault), Rig.Oven(), SamplesADay, 86400 * day);
    }
}
