namespace Teg.Telemetry;

/// <summary>The names are stored.</summary>
public enum AccountRole
{
    /// <summary>On MQTT, its own topics.</summary>
    Unit,

    /// <summary>On MQTT, reads every unit and commands none.</summary>
    Integration,

    /// <summary>On HTTP, reads.</summary>
    Viewer,

    /// <summary>On HTTP, reads and commands.</summary>
    Operator,
}
