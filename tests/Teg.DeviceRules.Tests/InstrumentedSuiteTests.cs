namespace Teg.DeviceRules.Tests;

public class InstrumentedSuiteTests(ITestOutputHelper output)
{
    /// <param name="tick">The tick that the suite must be seen to run, so that a renamed method cannot escape the budget.</param>
    [Theory]
    [InlineData("Teg.Model.Tests", null)]
    [InlineData("Teg.OnDevice.Tests", "Controller.Tick")]
    [InlineData("Teg.Firmware.Tests", "Controller.Tick")]
    [InlineData("Teg.Esp32.Tests", "ControlLoop.Tick")]
    public async Task The_suite_passes_under_the_interpreters_rules_and_within_the_tick_budget(string project, string? tick)
    {
        var (status, printed) = await InstrumentedRun.Of(project, "-trait-", "Size=Long");
        output.WriteLine(printed);
        Assert.True(status == 0, printed);
        Assert.Matches(@"Total: [1-9]\d*, Errors: 0, Failed: 0", printed);
        Assert.Contains(tick == null ? "" : tick + ": ", printed, StringComparison.Ordinal);
    }
}
