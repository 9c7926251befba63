using System.Net.Http.Json;
using System.Text.Json;
using Teg.FleetTesting;

namespace Teg.Cli.Tests;

/// <summary><c>teg demo</c> as a process of its own, seen through its page's API.</summary>
internal sealed class DemoRun : IDisposable
{
    private readonly int _httpPort = Loopback.FreePort();

    public DemoRun(string teg, params string[] flags)
    {
        Process = new ChildProcess(teg, ["demo", "--http", $"127.0.0.1:{_httpPort}", "--mqtt", $"127.0.0.1:{Loopback.FreePort()}", .. flags]);
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"http://127.0.0.1:{_httpPort}") };
    }

    public static string BuiltTeg => Path.Combine(AppContext.BaseDirectory, "teg");

    public ChildProcess Process { get; }

    public HttpClient Http { get; }

    /// <summary>Asks until the answer meets the condition, and returns that answer.</summary>
    public async Task<JsonElement> Until(string route, Func<JsonElement, bool> condition, string what)
    {
        await Process.WaitForPort(_httpPort);
        var answer = default(JsonElement);
        await Process.WaitUntil(async () => condition(answer = await Http.GetFromJsonAsync<JsonElement>("/api/v1/" + route)), what);
        return answer;
    }

    public Task<JsonElement> UntilAllTrack(int count = 3) => Until(
        "units", units => units.EnumerateArray().Count(unit => unit.GetProperty("state").GetString() == "tracking") == count, $"{count} tracking units");

    public void Dispose()
    {
        Http.Dispose();
        Process.Dispose();
    }
}
