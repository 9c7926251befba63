using Teg.Telemetry;

namespace Teg.Web.Security;

/// <summary>Who made a request.</summary>
internal sealed record Caller(string Name, AccountRole Role)
{
    /// <summary>Anyone on this machine, where no login is asked for.</summary>
    public static Caller Local { get; } = new("local", AccountRole.Operator);
}
