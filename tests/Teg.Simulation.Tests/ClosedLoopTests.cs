using Teg.Common;
using Teg.Simulation.Bench;
using Teg.Simulation.Bench.Baselines;
using Teg.Simulation.Heat;
using Teg.Simulation.Hil;
using Teg.Simulation.Plants;
using Teg.Simulation.Replay;
using Teg.Simulation.Running;
using Teg.Simulation.Scenarios;

namespace Teg.Simulation.Tests;

public class ClosedLoopTests
{
    public static TheoryData<string> BuiltIn => [.. ScenarioFile.BuiltInNames];

    [Fact]
    public void The_oven_at_its_published_flow_gives_its_published_79_watts()
    {
        var unit = UnitFile.Preset("oven");
        unit.Pump.Fitted = false;
        var loop = new ClosedLoop(new Plant(unit, HeatProfile.Steady(265, 8)), new FirmwareController(unit));
        loop.Run(900);

        Assert.Equal(0.07, loop.Plant.Inputs.ColdFlowKgS);
        Near.Relative(79, loop.Run(300).MeanGrossW, 0.04);
    }

    [Fact]
    public void On_a_matched_generator_the_firmware_beats_plain_perturb_and_observe_by_about_4_percent()
    {
        var arena = new Arena(Given.BuiltIn("steady-matched"));
        var best = arena.Experiment.NewIdealPlant().Optimum();
        var plain = arena.Share(new PerturbAndObserve(dwellS: 0.3, leastStep: 0.01), arena.BestFixedPumps, 0);

        Near.Relative(0.93, best.VoltageV / best.CurrentA, 0.02, "best load");
        Assert.InRange(arena.Share(new FirmwareController(arena.Experiment.FirmwareUnit), 0) / plain, 1.035, 1.05);
    }

    [Theory]
    [InlineData("oven")]
    [InlineData("sepic-60w")]
    public void The_firmware_tracks_a_measured_road_trace(string unit)
    {
        var trace = TraceFile.Read(Repo.PublicData("pems-exhaust.csv"), options: null, coldInC: 20);
        var experiment = new Experiment("road", new Scenario { Plant = new PlantSpec { Unit = unit } }, folder: null, profile: trace.Profile);

        var report = new Simulator(experiment).Run(null, _ => { });

        Assert.Equal(999, report.DurationS, 0.2);
        Assert.InRange(report.ShareOfOptimum!.Value, 0.995, 1.005);
        Assert.Empty(report.FaultsS);
    }

    // The oven's day is half a million lines, so it runs without the line protocol.
    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void The_firmware_passes_every_built_in_scenario(string name)
    {
        var experiment = Given.BuiltIn(name);
        if (name == "tracking/oven-day")
        {
            var report = new Simulator(experiment).Run(null, _ => { });
            Assert.InRange(report.ShareOfOptimum!.Value, experiment.Scenario.Expect[0].Min!.Value, 1.001);
            Assert.Empty(report.FaultsS);
            return;
        }

        var result = Given.RunVirtual(experiment);

        Assert.True(result.Outcome == Outcome.Passed, string.Join("; ", result.Checks.Where(check => !check.Pass)) + result.Error);
    }
}
