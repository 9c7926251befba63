namespace Teg.NanoApi;

public interface INetwork
{
    /// <summary>Waits for an address; with <paramref name="bounded"/> false, for ever.</summary>
    bool WaitForWifi(bool bounded);

    /// <summary>Looks the host up and returns a session that is not yet connected.</summary>
    IMqttSession OpenMqtt(string host, int port, bool secure, string? authorityPem);
}
