using System;
using System.Security.Cryptography.X509Certificates;
using System.Threading;
using nanoFramework.M2Mqtt;
using nanoFramework.Networking;
using Teg.Firmware.Esp32.Storage;
using Teg.Model.Boards;

namespace Teg.Firmware.Esp32.Network;

/// <summary>The network thread: one loop makes the first connection and every later one.</summary>
internal sealed class Uplink(UplinkParts parts, MqttClient? leftOver, int firstWaitMs) : IDisposable
{
    // Longer than a TCP connection and the client's 30 s wait for the broker's answer.
    private const int PatienceMs = 90000;
    private const int WifiWaitMs = 10000;
    private const int SteadyMs = 60000;
    private const int BusyPollMs = 20;
    private const int IdlePollMs = 200;

    private MqttClient? _client = leftOver;
    private bool _abandoned;
    private long _parkedSinceMs;
    private long _parkedMs;

    /// <summary>The thread has hung if it has not moved this on in time.</summary>
    public long DeadlineMs { get; private set; } = Uptime.NowMs() + PatienceMs;

    /// <summary>For how long the present attempt has kept the unit parked.</summary>
    public long ParkedMs(long nowMs) => _parkedMs + (_parkedSinceMs > 0 ? nowMs - _parkedSinceMs : 0);

    /// <returns>The client, for the next thread to dispose of.</returns>
    public MqttClient? Abandon()
    {
        _abandoned = true;
        var client = _client;
        _client = null;
        return client;
    }

    public void Run()
    {
        for (var waitMs = firstWaitMs; !_abandoned; waitMs = parts.BackOff.NextMs(_parkedMs))
        {
            _parkedMs = 0;
            DeadlineMs = Uptime.NowMs() + waitMs + PatienceMs;
            Dispose();
            Thread.Sleep(waitMs);
            try
            {
                Serve();
            }
            catch (Exception)
            {
                // Whatever went wrong with the network, the remedy is a new connection.
            }
        }
    }

    private static bool WaitForWifi()
    {
        using var patience = new CancellationTokenSource(WifiWaitMs);
        return WifiNetworkHelper.Reconnect(false, 0, patience.Token);
    }

    private static bool IsAddress(string host)
    {
        foreach (var letter in host.ToCharArray())
        {
            if (letter is not ('.' or (>= '0' and <= '9')))
            {
                return false;
            }
        }

        return true;
    }

    private void Serve()
    {
        if (!WaitForWifi() || Connect() is not { } session)
        {
            return;
        }

        var startMs = Uptime.NowMs();
        _parkedMs = 0;
        for (var nowMs = startMs; !_abandoned && session.Exchange(nowMs); nowMs = Uptime.NowMs())
        {
            DeadlineMs = nowMs + PatienceMs;
            if (nowMs - startMs > SteadyMs)
            {
                parts.BackOff.Reset();
            }

            Thread.Sleep(session.IsBusy ? BusyPollMs : IdlePollMs);
        }
    }

    // The constructor looks the name up and Connect makes the TLS handshake; either stops every thread.
    private BrokerSession? Connect()
    {
        var settings = parts.Settings;
        var authority = settings.Tls ? new X509Certificate(Commissioning.ReadText(DeviceFiles.Authority)) : null;
        try
        {
            SetParked(settings.Tls || !IsAddress(settings.BrokerHost));
            _client = new MqttClient(
                settings.BrokerHost, settings.BrokerPort, settings.Tls, authority, null, settings.Tls ? MqttSslProtocols.TLSv1_2 : MqttSslProtocols.None);
            SetParked(settings.Tls);
            var session = new BrokerSession(_client, parts);
            return session.Connect() ? session : null;
        }
        finally
        {
            SetParked(false);
        }
    }

    private void SetParked(bool parked)
    {
        if (parked && _parkedSinceMs == 0)
        {
            parts.Gate.Enter();
            _parkedSinceMs = Uptime.NowMs();
        }
        else if (!parked && _parkedSinceMs > 0 && !_abandoned)
        {
            parts.Gate.Leave();
            _parkedMs = 1 + ParkedMs(Uptime.NowMs());
            _parkedSinceMs = 0;
        }
    }

    /// <summary>Drops the connection.</summary>
    public void Dispose()
    {
        var client = _client;
        _client = null;
        try
        {
            client?.Dispose();
        }
        catch (Exception)
        {
            // It is of no more use either way.
        }
    }
}
