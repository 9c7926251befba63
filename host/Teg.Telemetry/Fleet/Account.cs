namespace Teg.Telemetry;

public sealed record Account(string Name, AccountRole Role)
{
    public bool UsesMqtt => Role is AccountRole.Unit or AccountRole.Integration;
}
