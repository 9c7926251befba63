namespace Teg.Cli.Tests;

public class BenchCommandTests
{
    [Fact]
    public async Task A_subset_gives_its_scores_and_a_plot()
    {
        using var folder = new TempFolder();

        var report = (await TegRun.Of(
            "bench", "steady-matched", "--baseline", "half-voc", "--seeds", "1", "--plot", folder.File("b.svg"), "--json")).Json();

        var row = Assert.Single(report.GetProperty("scenarios").EnumerateArray());
        Assert.InRange(row.GetProperty("gain_over_best").GetDouble(), 0.035, 0.05);
        Assert.Contains("steady-matched", File.ReadAllText(folder.File("b.svg")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("nothing", "nothing")]
    [InlineData("swing --baseline magic", "half-voc")]
    [InlineData("--seeds 0", "--seeds")]
    [InlineData("--unit oven", "--profile")]
    public async Task Bad_usage_is_refused(string flags, string named) => (await TegRun.Of(["bench", .. flags.Split(' ')])).AssertRefused(named);
}
