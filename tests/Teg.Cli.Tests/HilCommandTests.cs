using System.Text.Json;
using System.Xml.Linq;

namespace Teg.Cli.Tests;

public sealed class HilCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_noisy_pseudo_terminal_gives_the_virtual_boards_result()
    {
        using var board = await PtyBoard.Start((_, count, answer) => count % 20 == 0 ? "\u00ff\0ets Jun  8 2016\r\n" + answer.Replace('1', '7') : answer);

        var wired = (await Hil("--port", board.Port, "--timeout-s", "60", "start-buck", "--json")).Json().GetProperty("scenarios")[0];
        var inProcess = (await Hil("--virtual", "start-buck", "--json")).Json().GetProperty("scenarios")[0];

        Assert.Equal(inProcess.GetProperty("checks").GetRawText(), wired.GetProperty("checks").GetRawText());
        Assert.True(wired.GetProperty("retries").GetInt32() >= 15);
    }

    [Fact]
    public async Task An_unplugged_cable_ends_with_status_1_and_a_report()
    {
        using var board = await PtyBoard.Start((self, count, answer) =>
        {
            if (count == 50)
            {
                self.Unplug();
            }

            return answer;
        });

        var run = await Hil("--port", board.Port, "--timeout-s", "4", "start-buck", "start-boost");

        Assert.Equal(1, run.Status);
        Assert.Contains("is the cable plugged in?", run.Out, StringComparison.Ordinal);
        var report = XDocument.Load(_folder.File("hil.xml"));
        Assert.Equal((1, 1), (report.Descendants("error").Count(), report.Descendants("skipped").Count()));
    }

    [Fact]
    public async Task A_silent_board_is_said_to_be_silent()
    {
        using var board = await PtyBoard.Start((_, _, _) => "");

        var run = await Hil("--port", board.Port, "--timeout-s", "0.3", "start-buck");

        Assert.Equal(1, run.Status);
        Assert.Contains("test mode", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_shown_scenario_runs_as_a_file_and_a_missed_expectation_is_status_1()
    {
        var text = (await TegRun.Of("hil", "--show", "start-boost")).Out.Replace("\"min\": 0.99", "\"min\": 1.5", StringComparison.Ordinal);

        var run = await Hil("--virtual", _folder.Write("mine.json", text), "--json");

        Assert.Equal(1, run.Status);
        Assert.Equal("failed", JsonElement.Parse(run.Out).GetProperty("scenarios")[0].GetProperty("outcome").GetString());
    }

    [Theory]
    [InlineData("start-buck", "--port or --virtual")]
    [InlineData("--virtual nothing", "nothing")]
    [InlineData("--port no-such-port start-buck", "no-such-port")]
    public async Task Bad_usage_is_refused(string flags, string named) => (await Hil(flags.Split(' '))).AssertRefused(named);

    [Fact]
    public async Task A_file_that_is_no_port_is_refused() =>
        (await Hil("--port", _folder.Write("plain", ""), "start-buck")).AssertRefused("cannot open port");

    private Task<TegRun> Hil(params string[] flags) => TegRun.Of(["hil", .. flags, "--junit", _folder.File("hil.xml"), "--plot", _folder.File("hil.svg")]);
}
