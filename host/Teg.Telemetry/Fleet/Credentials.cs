namespace Teg.Telemetry;

/// <param name="Secret">The MQTT password or the HTTP token. Only its hash is stored, so it cannot be shown again.</param>
public sealed record Credentials(string Username, string Secret);
