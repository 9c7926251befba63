using Teg.Model.Settings;

namespace Teg.Firmware.Core;

/// <summary>Corrections to the stored model.</summary>
internal sealed class LearnedTerms : ISettingsSection
{
    public double Resistance = 1;

    public void Visit(ISettingsVisitor visitor) => Resistance = visitor.Number("resistance", Resistance, 0.2, 5, "Internal resistance.");

    public string? FindConflict() => null;
}
