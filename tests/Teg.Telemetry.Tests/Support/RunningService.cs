using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using MQTTnet;

namespace Teg.Telemetry.Tests;

/// <summary>A store with its service, and the log that they write. Disposing it disposes the store.</summary>
internal sealed class RunningService : IAsyncDisposable
{
    private RunningService(TelemetryStore store, int port) => (Store, Port) = (store, port);

    public TelemetryStore Store { get; }

    public int Port { get; }

    public TelemetryService Service { get; private set; }

    public ConcurrentQueue<string> Log { get; } = new();

    public static async Task<RunningService> Embedded(TelemetryStore store)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var running = new RunningService(store, ((IPEndPoint)socket.LocalEndPoint).Port);
        running.Service = await TelemetryService.StartEmbedded(store, socket, new TelemetrySettings { Log = running.Log.Enqueue });
        return running;
    }

    public static async Task<RunningService> Outside(StoreLocation location, string url, string caFile = null)
    {
        var broker = new BrokerUrl(url, caFile);
        var running = new RunningService(TelemetryStore.Open(location), broker.EndPoint.Port);
        running.Service = await TelemetryService.StartOutside(running.Store, broker, new TelemetrySettings { Log = running.Log.Enqueue }, default);
        return running;
    }

    public Task<TestClient> EnrollAndConnect(string name, AccountRole role = AccountRole.Unit, Action<MqttClientOptionsBuilder> configure = null) =>
        TestClient.Connect(Port, Store.Accounts.Enroll(name, role), configure);

    public Task<LoadUnit> EnrollLoad(string id, IReadOnlyList<byte[]> endings = null) =>
        new LoadUnit(id, Store.Accounts.Enroll(id, AccountRole.Unit).Secret, endings).Connect(Port);

    public int Count(string unitId) => Store.Samples.Read(unitId).Count();

    public async ValueTask DisposeAsync()
    {
        await Service.DisposeAsync();
        Store.Dispose();
    }
}
