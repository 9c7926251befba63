namespace Teg.Physics.Parts.Materials;

/// <summary>A leg's properties averaged over its temperatures. The Seebeck coefficient is a magnitude.</summary>
internal readonly record struct LegProperties(double SeebeckVPerK, double ResistivityOhmM, double ConductivityWPerMK)
{
    public static LegProperties operator +(LegProperties a, LegProperties b) =>
        new(a.SeebeckVPerK + b.SeebeckVPerK, a.ResistivityOhmM + b.ResistivityOhmM, a.ConductivityWPerMK + b.ConductivityWPerMK);

    public static LegProperties operator *(double share, LegProperties a) =>
        new(share * a.SeebeckVPerK, share * a.ResistivityOhmM, share * a.ConductivityWPerMK);
}
