using System.Text.Json.Serialization;

namespace Teg.Telemetry;

public sealed record Account(string Name, AccountRole Role)
{
    [JsonIgnore]
    public bool UsesMqtt => Role is AccountRole.Unit or AccountRole.Integration;
}
