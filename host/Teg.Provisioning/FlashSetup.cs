using Teg.Boards;
using Teg.Model.Boards;
using Teg.Telemetry;

namespace Teg.Provisioning;

/// <summary>What every board of a batch has in common.</summary>
/// <param name="Wifi">Null keeps what the device has stored.</param>
/// <param name="AuthorityPem">With TLS, the certificate that the broker's must lead to.</param>
/// <param name="Wait">How long to wait for the first telemetry; zero not to.</param>
public sealed record FlashSetup(FirmwareImage Image, BrokerAddress Broker, WifiNetwork? Wifi, string? AuthorityPem, TimeSpan Wait)
{
    /// <summary>Where the broker is an outside Mosquitto, the files that must know each unit too.</summary>
    public MosquittoFiles? Mosquitto { get; init; }

    /// <summary>Makes the job's files, with no secret, to show that the device would take them.</summary>
    public void Check(FlashJob job) => DeviceFiles(job, new Credentials(job.Device, ""), firstBoot: 1);

    internal IReadOnlyDictionary<string, byte[]> DeviceFiles(FlashJob job, Credentials credentials, int firstBoot)
    {
        var network = new NetworkSettings
        {
            UnitId = job.Device,
            BrokerHost = Broker.Host,
            BrokerPort = Broker.Port,
            Tls = Broker.Tls,
            Username = credentials.Username,
            Password = credentials.Secret,
            FirstBoot = firstBoot,
        };
        return DeviceImage.Files(job.Board, job.Unit, network, AuthorityPem);
    }
}
