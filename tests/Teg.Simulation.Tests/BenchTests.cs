using Teg.Common;
using Teg.Simulation.Bench;
using Teg.Simulation.Bench.Baselines;
using Teg.Simulation.Running;
using Teg.Simulation.Scenarios;

namespace Teg.Simulation.Tests;

public class BenchTests
{
    // The fast and settled optima of this unit agree, so a sound tracker of any kind must find them after the heat has jumped.
    private static readonly Arena Stiff = new(Given.FromJson("""
        { "plant": { "unit": "stiff-500w", "noise_share": 0.001 }, "duration_s": 900, "warm_up_s": 600,
          "profile": { "kind": "points", "points": [{ "at_s": 0, "hot_in_c": 140 }, { "at_s": 20, "hot_in_c": 200 }] } }
        """));

    [Theory]
    [InlineData("po", new[] { 1, 0.01 })]
    [InlineData("variable-po", new[] { 1, 0.01, 0.1 })]
    [InlineData("inc-cond", new[] { 1, 0.01, 0.05 })]
    [InlineData("half-voc", new[] { 100, 0.1 })]
    [InlineData("extremum", new[] { 0.8, 0.02, 10 })]
    public void Every_baseline_finds_a_plain_peak(string name, double[] parameters) =>
        Assert.InRange(Stiff.Share(BaselineKind.All.Single(kind => kind.Name == name).Create(parameters), Stiff.BestFixedPumps, 0), 0.995, 1.0005);

    [Theory]
    [InlineData("drive")]
    [InlineData("swing")]
    public void No_fixed_pump_speed_beats_the_reference_even_with_a_perfect_load(string name)
    {
        var arena = new Arena(Given.BuiltIn(name));
        double ShareAt(double command)
        {
            var plant = arena.Experiment.NewIdealPlant();
            var loop = new ClosedLoop(plant, new AllKnowingController(plant) { FixedPumps = new PumpCommands(command, 0) });
            return arena.Experiment.Score(loop).MeanNetW / arena.ReferenceW;
        }

        var best = ShareAt(arena.BestFixedPumps.Cold);
        Assert.InRange(best, 0.99, 1.0002);
        Assert.True(best > ShareAt(arena.BestFixedPumps.Cold - 0.04) && best > ShareAt(arena.BestFixedPumps.Cold + 0.04));
    }

    [Fact]
    public void A_report_is_the_same_every_time_and_the_pump_at_full_costs_power()
    {
        var tuning = Given.FromJson("""{ "plant": { "unit": "tuning-40w" }, "duration_s": 100 }""");
        var scored = new Experiment("scored", Given.Oven().Scenario with { DurationS = 600, WarmUpS = 300 }, folder: null);
        BenchRow Run() => new TrackerBench([scored], [tuning], ["half-voc"], seeds: 2).Run(_ => { }).Scenarios[0];
        var row = Run();

        Assert.Equal(row.Baselines, Run().Baselines);
        Assert.True(row.Firmware.Min < row.Firmware.Max, "the seeds must differ");
        Assert.InRange(row.Baselines[0].BestFixedPump.Mean, 0.99, 1);
        Assert.InRange(row.Baselines[0].FullPump.Mean, 0.85, 0.9);
    }

    [Fact]
    public void A_tuning_scenario_cannot_be_scored() =>
        Assert.Throws<InputException>(() => new TrackerBench(ScenarioFile.Load("tuning/steady-buck"), [], 1));

    [Fact]
    public void No_scored_scenario_shares_a_unit_with_a_tuning_one() =>
        Assert.Empty(Units("tuning").Intersect(TrackerBench.DefaultGroups.SelectMany(Units)));

    private static IEnumerable<string> Units(string group) => ScenarioFile.Load(group).Select(experiment => experiment.Hardware.Unit.Name);
}
