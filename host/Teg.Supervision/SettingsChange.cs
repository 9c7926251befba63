using System.Text.Json;

namespace Teg.Supervision;

/// <summary>One version of a unit's settings.</summary>
/// <param name="SampleTime">The time of the unit's latest sample when this was sent.</param>
/// <param name="Settings">The whole unit file.</param>
public sealed record SettingsChange(
    int Version, DateTimeOffset Created, DateTimeOffset? SampleTime, string By, string Reason, ChangeStatus Status, string? Refusal,
        JsonElement Settings);
