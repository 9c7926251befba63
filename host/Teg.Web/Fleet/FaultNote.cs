namespace Teg.Web.Fleet;

/// <summary>A fault's name in telemetry, and what it means.</summary>
public sealed record FaultNote(string Name, string Text);
