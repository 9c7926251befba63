namespace Teg.Supervision.Versions;

/// <summary>A <see cref="SettingsChange"/> as stored. Its status is its command's, and so is not kept twice.</summary>
/// <param name="Sent">False for settings that were found on the unit.</param>
internal sealed record VersionRecord(int Version, DateTimeOffset Created, DateTimeOffset? SampleTime, string By, string Reason, string SettingsJson,
    bool Sent)
{
    public int? CommandId { get; init; }

    public bool RolledBack { get; init; }
}
