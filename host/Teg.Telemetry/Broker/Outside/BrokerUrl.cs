using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Formatter;
using Teg.Common;

namespace Teg.Telemetry;

/// <summary>Where an outside broker is. Errors never repeat the URL, since it may hold a password.</summary>
public sealed class BrokerUrl
{
    private const int PlainPort = 1883;
    private const int TlsPort = 8883;

    // With MQTTnet's 8 KiB, a backlog closes TCP's window, which then opens for a few messages five times a second.
    private const int SocketBufferBytes = 1024 * 1024;

    private readonly Uri _url;
    private readonly X509Certificate2Collection _authorities = [];

    /// <param name="caFile">A PEM file of the authorities that the broker's certificate may come from; null for the system's.</param>
    public BrokerUrl(string text, string? caFile)
    {
        _url = Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "mqtt" or "mqtts" or "tcp" && url.IdnHost != ""
            ? url
            : throw new InputException("--broker must be a URL such as mqtt://USER:PASSWORD@HOST:1883, or mqtts:// for TLS");
        if (caFile != null)
        {
            ReadAuthorities(caFile);
        }
    }

    public bool UsesTls => _url.Scheme == "mqtts";

    public DnsEndPoint EndPoint => new(_url.IdnHost, Port);

    private int Port => _url.Port > 0 ? _url.Port : UsesTls ? TlsPort : PlainPort;

    internal MqttClientOptionsBuilder Options(string clientId)
    {
        var options = new MqttClientOptionsBuilder().WithClientId(clientId)
            .WithTcpServer(_url.IdnHost, Port).WithTcpServer(tcp => tcp.BufferSize = SocketBufferBytes)
            .WithProtocolVersion(MqttProtocolVersion.V500).WithKeepAlivePeriod(TimeSpan.FromSeconds(15)).WithTimeout(TimeSpan.FromSeconds(15));
        if (UrlCredentials.Of(_url) is ({ } user, var password))
        {
            options.WithCredentials(user, password);
        }

        return !UsesTls ? options : options.WithTlsOptions(tls =>
        {
            tls.UseTls().WithTargetHost(_url.IdnHost).WithRevocationMode(X509RevocationMode.NoCheck);
            if (_authorities.Count > 0)
            {
                tls.WithTrustChain(_authorities);
            }
        });
    }

    public override string ToString() => $"broker {_url.Host}:{Port}";

    private void ReadAuthorities(string caFile)
    {
        try
        {
            _authorities.ImportFromPem(UserFile.ReadText(caFile, "--broker-ca"));
        }
        catch (CryptographicException error)
        {
            throw new InputException($"--broker-ca {caFile}: {error.Message}", error);
        }

        if (_authorities.Count == 0 || !UsesTls)
        {
            throw new InputException(UsesTls ? $"--broker-ca {caFile} holds no PEM certificate" : "--broker-ca needs an mqtts:// URL in --broker");
        }
    }
}
