namespace Teg.FleetTesting;

/// <summary><c>teg serve</c> as a process of its own, so that it can be killed and measured. The caller's project refers to Teg.Cli.</summary>
public sealed class TegProcess : IDisposable
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    private readonly int _httpPort = Loopback.FreePort();

    private TegProcess(string[] flags) => Process = new ChildProcess(
        "dotnet", [Path.Combine(AppContext.BaseDirectory, "teg.dll"), "serve", "--http", $"127.0.0.1:{_httpPort}", "--mqtt", $"127.0.0.1:{MqttPort}", .. flags]);

    public int MqttPort { get; } = Loopback.FreePort();

    public ChildProcess Process { get; }

    public static async Task<TegProcess> Serve(params string[] flags)
    {
        var teg = new TegProcess(flags);
        try
        {
            await teg.Process.WaitForPort(teg._httpPort);
            await teg.Process.WaitUntil(teg.IsHealthy, "teg serve");
            return teg;
        }
        catch
        {
            teg.Dispose();
            throw;
        }
    }

    public void Dispose() => Process.Dispose();

    private async Task<bool> IsHealthy()
    {
        try
        {
            using var response = await Http.GetAsync($"http://127.0.0.1:{_httpPort}/healthz");
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }
}
