using System.Text.Json;

namespace Teg.Cli.Tests;

public class FirmwareCommandTests
{
    private const string Line = """{"t_ms":1200,"v_teg":57.1,"i_teg":1.39,"v_bat":12.9,"i_bat":5.8,"hot_in_c":265.2,"cold_in_c":8.0}""";

    [Fact]
    public async Task Each_line_in_gets_one_line_out_to_the_end_of_the_input()
    {
        var run = await TegRun.WithInput($"\uFEFF{Line}\r\nnonsense\n\n{Line.Replace("1200", "1300")}", "firmware", "--unit", "oven", "--stdio");

        var answers = run.Out.Split('\n')[..^1].Select(line => JsonSerializer.Deserialize<JsonElement>(line)).ToList();
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Equal([false, true, true, false], answers.Select(answer => answer.TryGetProperty("error", out _)));
        Assert.All(["duty", "enable", "pump", "dump", "load", "state", "faults"], key => Assert.True(answers[^1].TryGetProperty(key, out _)));
    }

    [Fact]
    public async Task A_missing_flag_or_unit_is_refused()
    {
        (await TegRun.Of("firmware", "--unit", "oven")).AssertRefused("--stdio");
        (await TegRun.Of("firmware", "--unit", "nowhere.json", "--stdio")).AssertRefused("nowhere.json");
    }
}
