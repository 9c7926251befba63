using System.Xml.Linq;

namespace Teg.Cli.Tests;

public sealed class SimulateCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_trace_with_its_own_column_names_gives_energies_a_log_and_a_plot()
    {
        var trace = _folder.Write("trace.csv", "t_s;Ofen;cold_in_c\n0;265,0;8\n360;265,0;8\n");

        var report = (await TegRun.Of(
            "simulate", "--unit", "oven", "--profile", trace, "--map", "hot_in_c=Ofen",
            "--out", _folder.File("log.csv"), "--plot", _folder.File("p.svg"), "--json")).Json();

        double Number(string key) => report.GetProperty(key).GetDouble();
        Near.Relative(7.67, Number("optimum_net_wh"), 0.003);
        Assert.Equal(Number("gross_wh") - Number("pump_wh"), Number("net_wh"), 1e-9);
        Assert.InRange(Number("share_of_optimum"), 0.99, 1.005);
        Assert.InRange(File.ReadLines(_folder.File("log.csv")).Count(), 361, 362);
        Assert.Equal("svg", XDocument.Load(_folder.File("p.svg")).Root!.Name.LocalName);
    }

    [Fact]
    public async Task The_log_of_an_identification_run_calibrates_a_wrong_unit()
    {
        var log = _folder.File("log.csv");
        var wrong = _folder.Write("wrong.json", Common.UnitFile.PresetText("oven").Replace("36.84", "50", StringComparison.Ordinal));
        (await TegRun.Of(
            "simulate", "--unit", "oven", "--firmware-unit", wrong, "--profile", "swing", "--identify-s", "1500", "--out", log, "--json")).Json();

        var fit = (await TegRun.Of("calibrate", log, "--unit", wrong, "--out", _folder.File("fitted.json"), "--json")).Json();

        Near.Relative(36.84, fit.GetProperty("parameters").GetProperty("resistance_ohm").GetDouble(), 0.02);
    }

    [Fact]
    public async Task With_no_heat_there_is_no_share()
    {
        var report = (await TegRun.Of("simulate", "--unit", "oven", "--hot-c", "10", "--duration-s", "10", "--json")).Json();

        Assert.Equal(System.Text.Json.JsonValueKind.Null, report.GetProperty("share_of_optimum").ValueKind);
    }

    [Theory]
    [InlineData("--profile steady", "--unit or --design")]
    [InlineData("--unit oven --profile nowhere.csv", "nowhere.csv")]
    [InlineData("--unit oven --profile oven-day --hot-c 100", "--hot-c")]
    [InlineData("--unit oven --duration-s 1e9", "--duration-s")]
    [InlineData("--unit oven --plot plot.png", ".svg")]
    [InlineData("--unit oven --out no/such/folder.csv", "folder does not exist")]
    public async Task Bad_usage_is_refused(string flags, string named) => (await TegRun.Of(["simulate", .. flags.Split(' ')])).AssertRefused(named);

    [Fact]
    public async Task The_log_never_replaces_the_trace()
    {
        var trace = _folder.Write("trace.csv", "t_s,hot_in_c\n0,200\n9,200\n");

        (await TegRun.Of("simulate", "--unit", "oven", "--profile", trace, "--out", trace)).AssertRefused("also an input");
    }
}
