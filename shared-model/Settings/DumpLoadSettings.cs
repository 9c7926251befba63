namespace Teg.Model.Settings;

/// <summary>
/// A resistor switched across the battery. The output is driven unless it is turned off here: the controller never
/// relies on it, so driving one that is not there costs nothing, while leaving one idle would overheat the generator.
/// </summary>
public sealed class DumpLoadSettings : ISettingsSection
{
    public bool Enabled = true;
    public double ResistanceOhm;

    public void Visit(ISettingsVisitor visitor)
    {
        Enabled = visitor.Flag("enabled", Enabled, "Whether the dump output is driven when the battery cannot take the power.");
        ResistanceOhm = visitor.Number("resistance_ohm", ResistanceOhm, 0, 1e6, "The resistor; 0 if unknown, and then the simulator fits none.");
    }

    public string? FindConflict() => null;
}
