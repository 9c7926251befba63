namespace Teg.Telemetry;

/// <summary>The names are stored.</summary>
public enum CommandStatus
{
    Pending,
    Acknowledged,
    Refused,

    /// <summary>Not answered in time, and no longer sent.</summary>
    Expired,
}
