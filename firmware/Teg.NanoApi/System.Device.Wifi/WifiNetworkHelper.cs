using System.Threading;
using Teg.NanoApi;

namespace nanoFramework.Networking;

public static class WifiNetworkHelper
{
    public static bool Reconnect(bool requiresDateTime = false, int wifiAdapterId = 0, CancellationToken token = default) =>
        Chip.Current.Network.WaitForWifi(token.CanBeCanceled);
}
