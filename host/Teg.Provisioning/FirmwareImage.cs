using Teg.Common;

namespace Teg.Provisioning;

/// <summary>The application image, and the runtime that it needs on the device.</summary>
public sealed record FirmwareImage(string Path, string Target, string RuntimeVersion)
{
    public const string DefaultPath = "firmware/nano/TegController/bin/Release/TegController.bin";
    public const string DefaultTarget = "ESP32_REV0";

    /// <summary>Its native checksums must match the packages in firmware/nano, so change the two together.</summary>
    public const string PinnedRuntimeVersion = "1.17.0.339";

    private const string BuildCommand = "nuget restore firmware/nano/Device.sln && msbuild firmware/nano/Device.sln -p:Configuration=Release";

    // The deployment partition of a 4 MB ESP32.
    private const int MaxBytes = 0x1C0000;

    /// <exception cref="InputException">The image is missing, with the command that makes it, or is not an image.</exception>
    public void Check()
    {
        if (!File.Exists(Path))
        {
            throw new InputException(
                $"--image {Path} does not exist; build it in the checkout with: {BuildCommand} , or fetch it with: gh run download --name device-images");
        }

        using var file = File.OpenRead(Path);
        Span<byte> marker = stackalloc byte[6];
        file.ReadAtLeast(marker, marker.Length, throwOnEndOfStream: false);
        if (!marker.SequenceEqual("NFMRK1"u8) || file.Length > MaxBytes)
        {
            throw new InputException($"--image {Path} is not a nanoFramework deployment image of at most {MaxBytes / 1024} KiB");
        }
    }
}
