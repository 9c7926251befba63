using System.Text;
using Teg.Common;
using Teg.Model;
using Teg.Model.Boards;
using Teg.Model.Settings;

namespace Teg.Boards;

/// <summary>The files that commission a device. None of them is one that the firmware writes, so writing them again loses nothing.</summary>
public static class DeviceImage
{
    private static readonly DateTimeOffset FirstBootEpoch = new(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>A <see cref="NetworkSettings.FirstBoot"/> above any number that a unit commissioned earlier can have reached.</summary>
    public static int FirstBootAt(DateTimeOffset now) => (int)Math.Clamp((now - FirstBootEpoch).TotalSeconds, 1, int.MaxValue - 1e6);

    /// <summary>Contents by path on the device. <see cref="DeviceFiles.Network"/> holds the unit's secret.</summary>
    /// <param name="unit">Null leaves the unit cooling and not charging until it is sent settings.</param>
    /// <param name="network">Null for a unit that runs alone.</param>
    /// <param name="authorityPem">With TLS, the certificate that the broker's must lead to.</param>
    /// <exception cref="InputException">The device would refuse one of the files.</exception>
    public static IReadOnlyDictionary<string, byte[]> Files(BoardDescription board, UnitSettings? unit, NetworkSettings? network, string? authorityPem = null)
    {
        var texts = new Dictionary<string, string> { [DeviceFiles.Board] = BoardFile.Parse(board.ToJson(), "board " + board.Name).ToJson() };
        if (unit != null)
        {
            texts[DeviceFiles.Unit] = board.FindMismatch(unit) is { } mismatch
                ? throw new InputException($"unit {unit.Name}: {mismatch}")
                : UnitFile.Parse(unit.ToJson(), "unit " + unit.Name).ToJson();
        }

        if (network != null)
        {
            texts[DeviceFiles.Network] = Checked(network);
        }

        if (network is { Tls: true })
        {
            texts[DeviceFiles.Authority] = authorityPem?.Contains("-----BEGIN CERTIFICATE-----", StringComparison.Ordinal) == true
                ? authorityPem
                : throw new InputException("TLS needs the certificate of the broker's authority, in PEM");
        }

        return texts.ToDictionary(file => file.Key, file => Encoding.UTF8.GetBytes(file.Value));
    }

    private static string Checked(NetworkSettings network)
    {
        try
        {
            return NetworkSettings.Parse(network.ToJson()).ToJson();
        }
        catch (BadDataException error)
        {
            throw new InputException("network settings: " + error.Message, error);
        }
    }
}
