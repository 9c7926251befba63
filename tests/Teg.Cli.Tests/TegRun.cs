using System.Text.Json;

namespace Teg.Cli.Tests;

/// <summary>One finished run of <c>teg</c>, in this process.</summary>
internal sealed record TegRun(int Status, string Out, string Error)
{
    public static Task<TegRun> Of(params string[] args) => WithInput("", args);

    public static async Task<TegRun> WithInput(string input, params string[] args)
    {
        using StringWriter output = new(), error = new();
        var status = await TegApp.Run(args, new Terminal(new StringReader(input), output, error));
        return new TegRun(status, output.ToString(), error.ToString());
    }

    /// <summary>Asserts success and parses standard output as one JSON value.</summary>
    public JsonElement Json()
    {
        Assert.True(Status == 0, $"exit status {Status}: {Error}");
        return JsonSerializer.Deserialize<JsonElement>(Out);
    }

    /// <summary>Asserts status 2 and a one-line message that holds each of the words.</summary>
    public void AssertRefused(params string[] naming)
    {
        Assert.True(Status == 2, $"exit status {Status}: {Error}{Out}");
        var message = Assert.Single(Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.All(naming, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }
}
