using Teg.Physics.Parts.Materials;

namespace Teg.Physics.Parts.Modules;

/// <summary>A module built up from its p and n legs. The shapes differ only in their geometry factors.</summary>
internal abstract record LegModule : Module
{
    [Description("The p-type material.")]
    public required Material P { get; init; }

    [Description("The n-type material; by default it has the p-type's properties.")]
    public Material? N { get; init; }

    [Description("Cross-section of a p leg over that of an n leg."), Range(0.05, 20)]
    public double PToNRatio { get; init; } = 1;

    [Description("Electrical contact resistivity at each end of a leg."), Range(0, 1e-3)]
    public double ContactOhmM2 { get; init; }

    [Description("Thickness of the straps that join the legs; 0 leaves them out."), Range(0, 20)]
    public double StrapThicknessMm { get; init; }

    [Description("Resistivity of the straps."), Range(0, 1e-4)]
    public double StrapResistivityOhmM { get; init; } = 1.7e-8;

    [Description("Thermal conductivity of what fills the gaps between legs."), Range(0, 100)]
    public double FillerWPerMK { get; init; }

    internal abstract CoupleGeometry Geometry { get; }

    internal override Thermopile At(double hotK, double coldK)
    {
        var shape = Geometry;
        var (p, n) = (P.Average(hotK, coldK), (N ?? P).Average(hotK, coldK));
        var legsOhm = (p.ResistivityOhmM / PToNRatio + n.ResistivityOhmM) / shape.NShapeM;
        var contactsOhmM2 = ContactOhmM2 * (1 + 1 / PToNRatio);
        var sheetOhm = StrapThicknessMm > 0 ? StrapResistivityOhmM / (StrapThicknessMm * Mm) : 0;
        return new Thermopile(
            p.SeebeckVPerK + n.SeebeckVPerK,
            legsOhm / 2 + contactsOhmM2 / shape.NHotEndM2 + sheetOhm * shape.HotStrapSquares,
            legsOhm / 2 + contactsOhmM2 / shape.NColdEndM2 + sheetOhm * shape.ColdStrapSquares,
            (p.ConductivityWPerMK * PToNRatio + n.ConductivityWPerMK) * shape.NShapeM + FillerWPerMK * shape.GapShapeM).Times(shape.Couples);
    }

    internal override void Describe(in ModuleService service, Findings findings)
    {
        var shape = Geometry;
        var (p, n) = (P.Average(service.HottestK, service.ColdestK), (N ?? P).Average(service.HottestK, service.ColdestK));
        findings.Add("couples", service.Count * shape.Couples);
        findings.Add("material_cm3", service.Count * shape.Couples * shape.NVolumeM3 * (1 + PToNRatio) / Cm3);
        findings.Add("p_to_n_ratio_for_power", Sqrt(p.ResistivityOhmM / n.ResistivityOhmM));
        findings.Add("p_to_n_ratio_for_efficiency", Sqrt(p.ResistivityOhmM * n.ConductivityWPerMK / (n.ResistivityOhmM * p.ConductivityWPerMK)));
        P.CheckTemperatures("p", service.HottestK, service.ColdestK, findings);
        N?.CheckTemperatures("n", service.HottestK, service.ColdestK, findings);
    }
}
