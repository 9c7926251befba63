namespace Teg.Model.Settings;

public sealed class BatterySettings : ISettingsSection
{
    private static readonly string[] ChemistryNames = { "lead-acid", "flooded", "agm", "gel", "lifepo4", "li-ion" };

    public Chemistry Chemistry = Chemistry.LeadAcid;
    public double NominalV = 12;
    public double CapacityAh = 100;

    public void Visit(ISettingsVisitor visitor)
    {
        Chemistry = (Chemistry)visitor.Choice("chemistry", (int)Chemistry, ChemistryNames, "Selects the charging profile.");
        NominalV = visitor.Number("nominal_v", NominalV, 2, 60, "Nominal voltage, such as 12, 24 or 48.");
        CapacityAh = visitor.Number("capacity_ah", CapacityAh, 0.01, 1e6, "Rated capacity.");
    }

    public string? FindConflict() => null;
}
