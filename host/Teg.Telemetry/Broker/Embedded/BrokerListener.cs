using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Packets;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace Teg.Telemetry;

/// <summary>Accepts connections, and hands MQTTnet only those that have logged in.</summary>
internal sealed class BrokerListener(Socket listener, SslStreamCertificateContext? certificate, ClientRoster roster, IngestQueue ingest) : IMqttServerAdapter
{
    private const int MaxLoggingIn = 2000;
    private const int Backlog = 4096;

    private static readonly TimeSpan LoginTimeout = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan AcceptRetry = TimeSpan.FromMilliseconds(100);

    private readonly CancellationTokenSource _stop = new();
    private readonly ConcurrentDictionary<Task, bool> _serving = new();
    private Task _accepting = Task.CompletedTask;
    private int _loggingIn;

    public Func<IMqttChannelAdapter, Task>? ClientHandler { get; set; }

    public Task StartAsync(MqttServerOptions options, IMqttNetLogger logger)
    {
        listener.Listen(Backlog);
        _accepting = Accept(ClientHandler!);
        return Task.CompletedTask;
    }

    public async Task StopAsync()
    {
        await _stop.CancelAsync();
        await _accepting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        listener.Dispose();
        await Task.WhenAll(_serving.Keys).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose() => _stop.Dispose();

    private static MqttConnAckPacket Refusal(MqttConnectReasonCode reason) => new()
    {
        ReasonCode = reason,
        ReturnCode = reason switch
        {
            MqttConnectReasonCode.BadUserNameOrPassword => MqttConnectReturnCode.ConnectionRefusedBadUsernameOrPassword,
            MqttConnectReasonCode.ServerUnavailable => MqttConnectReturnCode.ConnectionRefusedServerUnavailable,
            _ => MqttConnectReturnCode.ConnectionRefusedNotAuthorized,
        },
    };

    private async Task Accept(Func<IMqttChannelAdapter, Task> handler)
    {
        while (true)
        {
            try
            {
                var socket = await listener.AcceptAsync(_stop.Token);
                var serving = Task.Run(() => Serve(socket, handler));
                _serving[serving] = true;

                // However a connection ends, a bad packet included, it ends only itself.
                _ = serving.ContinueWith(ended => (ended.Exception, _serving.TryRemove(ended, out _)), TaskScheduler.Default);
            }
            catch (SocketException)
            {
                // Out of file handles, or the client left before it was accepted.
                await Task.Delay(AcceptRetry, _stop.Token);
            }
        }
    }

    private async Task Serve(Socket socket, Func<IMqttChannelAdapter, Task> handler)
    {
        using var owned = socket;
        socket.NoDelay = true;
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
        Stream stream = certificate == null ? new NetworkStream(socket) : new SslStream(new NetworkStream(socket));
        using var packets = new PacketStream(stream);
        using var client = await LogIn(stream, packets, ((IPEndPoint)socket.RemoteEndPoint!).Address);
        if (client == null)
        {
            return;
        }

        roster.Join(client);
        try
        {
            await using var stopping = _stop.Token.Register(client.Close);
            await client.Run(handler);
        }
        finally
        {
            roster.Leave(client);
        }
    }

    private async Task<ClientChannel?> LogIn(Stream stream, PacketStream packets, IPAddress address)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(_stop.Token);
        deadline.CancelAfter(LoginTimeout);
        try
        {
            if (Interlocked.Increment(ref _loggingIn) > MaxLoggingIn)
            {
                return null;
            }

            if (stream is SslStream tls)
            {
                await tls.AuthenticateAsServerAsync(new SslServerAuthenticationOptions { ServerCertificateContext = certificate }, deadline.Token);
            }

            if (await packets.Read(deadline.Token) is not MqttConnectPacket connect)
            {
                return null;
            }

            if (roster.LogIn(connect, address, out var refusal) is { } login)
            {
                return new ClientChannel(packets, connect, login, roster, ingest);
            }

            await packets.Write([Refusal(refusal)], deadline.Token);
            return null;
        }
        finally
        {
            Interlocked.Decrement(ref _loggingIn);
        }
    }
}
