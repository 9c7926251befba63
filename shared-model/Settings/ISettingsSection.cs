namespace Teg.Model.Settings;

/// <summary>
/// One JSON object of settings. <see cref="Visit"/> states each key once, with its range and meaning;
/// reading, writing, checking and the editor schema all follow from it.
/// </summary>
public interface ISettingsSection
{
    void Visit(ISettingsVisitor visitor);

    /// <summary>What is wrong between keys, starting with the key at fault; null if nothing is.</summary>
    string? FindConflict();
}
