namespace Teg.Model.Settings;

public enum Chemistry
{
    /// <summary>Lead-acid of unstated kind, charged at levels that suit all three.</summary>
    LeadAcid,
    Flooded,
    Agm,
    Gel,
    LiFePo4,
    LiIon,
}
