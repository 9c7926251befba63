using System.Text;
using Teg.Common;

namespace Teg.Provisioning;

/// <summary>A class and not a record, so that printing it cannot show the password.</summary>
public sealed class WifiNetwork
{
    public const string PasswordVariable = "TEG_WIFI_PASSWORD";

    /// <param name="password">Empty for an open network.</param>
    public WifiNetwork(string ssid, string password)
    {
        // nanoFramework stores each with a terminating zero, in 32 and 64 bytes.
        Ssid = Encoding.UTF8.GetByteCount(ssid) is >= 1 and <= 31 ? ssid : throw new InputException("--wifi-ssid must be 1 to 31 bytes long");
        Password = Encoding.UTF8.GetByteCount(password) is 0 or (>= 8 and <= 63)
            ? password
            : throw new InputException("the Wi-Fi password must be 8 to 63 bytes long, or empty for an open network");
    }

    public string Ssid { get; }

    internal string Password { get; }
}
