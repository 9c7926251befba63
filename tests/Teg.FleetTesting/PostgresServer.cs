using Npgsql;

namespace Teg.FleetTesting;

/// <summary>A private PostgreSQL on a free loopback port.</summary>
public sealed class PostgresServer : IAsyncDisposable
{
    private static readonly string Programs = Path.Combine(Directory.GetDirectories("/usr/lib/postgresql").Max(), "bin");

    private readonly TempFolder _folder = new();
    private readonly int _port = Loopback.FreePort();
    private int _databases;

    private PostgresServer()
    {
    }

    public static async Task<PostgresServer> Start()
    {
        var server = new PostgresServer();
        if (Environment.IsPrivilegedProcess)
        {
            await Tool.Run("chown", ["postgres", server._folder.Path]);
        }

        await server.Run("initdb", "-D", server._folder.File("data"), "-U", "teg", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync");
        await server.Resume();
        return server;
    }

    /// <returns>The URL of a new, empty database.</returns>
    public string NewDatabase()
    {
        var name = $"teg{Interlocked.Increment(ref _databases)}";
        using var connection = new NpgsqlConnection($"Host=127.0.0.1;Port={_port};Username=teg;Database=postgres;Pooling=false;GSS Encryption Mode=Disable");
        connection.Open();
        using var create = new NpgsqlCommand($"CREATE DATABASE {name}", connection);
        create.ExecuteNonQuery();
        return $"postgres://teg@127.0.0.1:{_port}/{name}";
    }

    public static async Task RunScript(string url, string path) =>
        Check("psql", await Tool.Run(Path.Combine(Programs, "psql"), ["-q", "-X", "-v", "ON_ERROR_STOP=1", "-f", path, url]));

    /// <summary>Stops it without a checkpoint, as a crash would.</summary>
    public Task Crash() => Run("pg_ctl", "stop", "-D", _folder.File("data"), "-m", "immediate");

    public Task Resume() => Run(
        "pg_ctl", "start", "-w", "-t", "120", "-D", _folder.File("data"), "-l", _folder.File("log"),
        "-o", $"-p {_port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=''");

    public async ValueTask DisposeAsync()
    {
        if (File.Exists(_folder.File("data/postmaster.pid")))
        {
            await Crash();
        }

        _folder.Dispose();
    }

    private static void Check(string program, (int Status, string Output) result)
    {
        if (result.Status != 0)
        {
            throw new InvalidOperationException($"{program} failed: {result.Output}");
        }
    }

    // PostgreSQL will not run as root.
    private async Task Run(string program, params string[] args)
    {
        string[] command = [.. Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--"] : Array.Empty<string>(), Path.Combine(Programs, program), .. args];
        Check(program, await Tool.Run(command[0], command[1..], _folder.Path));
    }
}
