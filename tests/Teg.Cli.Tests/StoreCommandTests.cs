using System.Net;
using System.Net.Sockets;
using Teg.FleetTesting;
using Teg.Telemetry;

namespace Teg.Cli.Tests;

public sealed class StoreCommandTests : IDisposable
{
    private readonly TempFolder _data = new();

    public void Dispose() => _data.Dispose();

    [Fact]
    public async Task Export_prints_the_header_for_no_store_and_creates_none()
    {
        var run = await Teg("export", "--device", "nobody");
        Assert.Equal(0, run.Status);
        Assert.StartsWith(
            "time,boot,seq,v_teg,i_teg,v_bat,i_bat,hot_in_c,hot_out_c,cold_in_c,cold_out_c,p_pump_w,flow_kg_s,",
            Assert.Single(run.Out.Split('\n', StringSplitOptions.RemoveEmptyEntries)), StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(_data.Path));
    }

    [Fact]
    public async Task Migrating_to_PostgreSQL_keeps_samples_and_accounts()
    {
        await Teg("enroll", "a");
        using (var store = TelemetryStore.Open(new StoreLocation(_data.Path)))
        {
            store.Samples.Append("a", Enumerable.Range(0, 3).Select(seq => new Sample(1, seq, LoadUnit.Start.AddHours(seq)) { ["v_teg"] = 0.1 + 0.2 }));
        }

        await using var postgres = await PostgresServer.Start();
        var url = postgres.NewDatabase();
        Assert.Equal(3, (await Teg("migrate", "--db", url, "--json")).Json().GetProperty("samples_added").GetInt32());
        var exported = await Teg("export", "--device", "a", "--db", url, "--from", "2026-01-05T01:00Z", "--to", "2026-01-05T02:00Z");
        Assert.StartsWith("2026-01-05T01:00:00Z,1,1,0.30000000000000004,", Assert.Single(exported.Out.Split('\n')[1..^1]), StringComparison.Ordinal);
        Assert.Equal("unit", (await Teg("accounts", "--db", url, "--json")).Json()[0].GetProperty("role").GetString());
    }

    [Fact]
    public async Task Enrolling_again_warns_and_revoking_twice_is_refused()
    {
        var first = await Teg("enroll", "ann", "--role", "viewer", "--json");
        var second = await Teg("enroll", "ann", "--role", "viewer", "--json");
        Assert.NotEqual(first.Json().GetProperty("token").GetString(), second.Json().GetProperty("token").GetString());
        Assert.Equal((true, false), (first.Error == "", second.Error == ""));
        Assert.Equal(0, (await Teg("revoke", "ann")).Status);
        (await Teg("revoke", "ann")).AssertRefused("ann");
    }

    [Theory]
    [InlineData("--http", "--mqtt")]
    [InlineData("--mqtt", "--http")]
    public async Task A_port_in_use_is_named(string taken, string free)
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();
        var port = ((IPEndPoint)other.LocalEndpoint).Port;
        (await Teg("serve", taken, $"127.0.0.1:{port}", free, "127.0.0.1:0")).AssertRefused($"port {port}", taken);
    }

    [Theory]
    [InlineData("a/b", "enroll", "a/b")]
    [InlineData("--mosquitto", "enroll", "a", "--role", "host")]
    [InlineData("--http", "serve", "--http", "8080")]
    [InlineData("--http", "serve", "--http", "127.0.0.1:99999")]
    [InlineData("--broker", "serve", "--broker", "localhost")]
    [InlineData("--db", "export", "--device", "a", "--db", "mysql://localhost/teg")]
    [InlineData("--tls-cert", "serve", "--tls-cert", "missing.pem")]
    [InlineData("--from", "export", "--device", "a", "--from", "yesterday")]
    [InlineData("no store", "backup", "never.db")]
    [InlineData("missing.db", "restore", "missing.db")]
    [InlineData("--db", "migrate")]
    public async Task Bad_input_is_named(string cause, params string[] args) => (await Teg(args)).AssertRefused(cause);

    [Theory]
    [InlineData("--db", "postgres")]
    [InlineData("--broker", "mqtt")]
    public async Task A_server_that_is_down_is_named_without_its_password(string flag, string scheme)
    {
        // Bound but not listening: the port is ours, and refuses connections.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var run = await Teg("serve", "--http", "127.0.0.1:0", "--mqtt", "127.0.0.1:0", flag, $"{scheme}://teg:hunter2@{closed.LocalEndPoint}/teg");
        run.AssertRefused($"{closed.LocalEndPoint}");
        Assert.DoesNotContain("hunter2", run.Error, StringComparison.Ordinal);
    }

    private Task<TegRun> Teg(params string[] args) => TegRun.Of([.. args, "--data", _data.Path]);
}
