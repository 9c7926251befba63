namespace Teg.Telemetry;

/// <param name="Fault">The fault's name in telemetry; null for a reboot.</param>
public sealed record UnitEvent(DateTimeOffset Time, UnitEventKind Kind, string? Fault);
