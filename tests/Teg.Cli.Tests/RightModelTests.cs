using Teg.Common;

namespace Teg.Cli.Tests;

/// <summary>Ordinary running determines little, and must not talk a right unit file into a wrong one.</summary>
public class RightModelTests
{
    [Theory]
    [InlineData("swing")]
    [InlineData("steps")]
    [InlineData("drive")]
    [InlineData("oven-day")]
    public async Task Calibrating_a_right_unit_file_claims_no_gain_and_does_no_harm(string profile)
    {
        using var folder = new TempFolder();
        var (log, fitted) = (folder.File("log.csv"), folder.File("fitted.json"));
        await TegRun.Of("simulate", "--unit", "oven", "--profile", profile, "--out", log);

        var result = (await TegRun.Of("calibrate", log, "--unit", "oven", "--out", fitted, "--json")).Json();

        Assert.False(result.GetProperty("predicts_better").GetBoolean());
        Assert.False(result.GetProperty("sensor_offsets").TryGetProperty("hot_in_c", out _));
        var (truth, after) = (UnitOptimum.Solve(UnitFile.Preset("oven"), 280, 15), UnitOptimum.Solve(UnitFile.Load(fitted), 280, 15));
        Near.Relative(truth.PMaxW, after.PMaxW, 0.02, "power");
        Near.Relative(truth.REffOhm, after.REffOhm, 0.05, "load");
        Near.Relative(truth.BestFlowKgS, after.BestFlowKgS, 0.1, "flow");
    }
}
