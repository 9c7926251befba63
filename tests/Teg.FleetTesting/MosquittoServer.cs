namespace Teg.FleetTesting;

/// <summary>A private Mosquitto on a free loopback port.</summary>
public sealed class MosquittoServer : IDisposable
{
    public const string Lossless = "allow_anonymous true\nmax_queued_messages 1000000\npersistence true";

    private readonly TempFolder _folder = new();

    private MosquittoServer()
    {
    }

    public int Port { get; } = Loopback.FreePort();

    public string Url => $"mqtt://127.0.0.1:{Port}";

    public ChildProcess Process { get; private set; }

    public static async Task<MosquittoServer> Start(string configuration = Lossless)
    {
        var server = new MosquittoServer();
        server._folder.Write("mosquitto.conf", $"""
            user {Environment.UserName}
            persistence_location {server._folder.Path}/
            set_tcp_nodelay true
            connection_messages false
            listener {server.Port} 127.0.0.1
            {configuration}

            """);
        await server.Resume();
        return server;
    }

    /// <summary>Starts it again, on the same port and files, after its process has been stopped.</summary>
    public Task Resume()
    {
        Process?.Dispose();
        Process = new ChildProcess(File.Exists("/usr/sbin/mosquitto") ? "/usr/sbin/mosquitto" : "mosquitto", "-c", _folder.File("mosquitto.conf"));
        return Process.WaitForPort(Port);
    }

    public void Dispose()
    {
        Process?.Dispose();
        _folder.Dispose();
    }
}
