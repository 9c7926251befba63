namespace Teg.Cli.Tests;

public class UsageTests
{
    [Fact]
    public async Task An_unknown_command_is_named() => (await TegRun.Of("frobnicate")).AssertRefused("frobnicate");

    [Fact]
    public async Task Every_command_has_help_with_an_example_that_parses()
    {
        foreach (var command in TegApp.CreateRoot().Subcommands.Cast<TegCommand>())
        {
            var help = await TegRun.Of(command.Name, "--help");
            Assert.Equal(0, help.Status);
            Assert.NotEmpty(command.Examples);
            foreach (var example in command.Examples)
            {
                Assert.Contains(example, help.Out, StringComparison.Ordinal);
                var invocation = example[(example.IndexOf("teg " + command.Name, StringComparison.Ordinal) + "teg ".Length)..];
                var errors = TegApp.CreateRoot().Parse(invocation.Split([" > ", " < ", " | "], StringSplitOptions.None)[0]).Errors;
                Assert.True(errors.Count == 0, $"{example}: {string.Join(' ', errors)}");
            }
        }
    }
}
