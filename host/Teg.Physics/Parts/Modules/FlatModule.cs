namespace Teg.Physics.Parts.Modules;

[Description("A flat module of straight legs. Give couples or area_cm2; the other follows from the legs' pitch.")]
internal sealed record FlatModule : LegModule
{
    [Description("Cross-section of the legs.")]
    public LegShape Shape { get; init; }

    [Description("Side of a square n leg, or corner to corner of a hexagonal one."), Range(0.005, 100)]
    public required double LegWidthMm { get; init; }

    [Description("Length of the legs, from junction to junction."), Range(0.001, 200)]
    public required double LegLengthMm { get; init; }

    [Description("Gap between neighbouring legs."), Range(0, 100)]
    public required double GapMm { get; init; }

    [Description("Number of couples."), Range(1, 1e7)]
    public int? Couples { get; init; }

    [Description("Area of one face."), Range(1e-3, 1e6)]
    public double? AreaCm2 { get; init; }

    [Description("Thermal conductivity of the straps."), Range(1, 1000)]
    public double StrapWPerMK { get; init; } = 385;

    [Description("Thickness of each ceramic plate."), Range(0, 20)]
    public double CeramicThicknessMm { get; init; }

    [Description("Thermal conductivity of the ceramic."), Range(0.01, 3000)]
    public double CeramicWPerMK { get; init; } = 35;

    internal override double HotAreaM2 => AreaCm2 * Cm2 ?? CoupleCount * CoupleAreaM2;

    internal override double FaceKPerW =>
        CeramicThicknessMm * Mm / (CeramicWPerMK * HotAreaM2) + StrapThicknessMm * Mm / (StrapWPerMK * CoupleCount * NAreaM2 * (1 + PToNRatio));

    internal override CoupleGeometry Geometry
    {
        get
        {
            var lengthM = LegLengthMm * Mm;
            var strapSquares = (AcrossFlatsM + GapMm * Mm) / (LegWidthMm * Mm);
            var gapM2 = CoupleAreaM2 - NAreaM2 * (1 + PToNRatio);
            return new(CoupleCount, NAreaM2 / lengthM, gapM2 / lengthM, NAreaM2, NAreaM2, strapSquares, strapSquares, NAreaM2 * lengthM);
        }
    }

    // The same factor is a hexagon's width across flats over its corners, and its area over the square of that width.
    private double ShapeFactor => Shape == LegShape.Hexagon ? Sqrt(3) / 2 : 1;

    private double AcrossFlatsM => ShapeFactor * LegWidthMm * Mm;

    private double NAreaM2 => ShapeFactor * Square(AcrossFlatsM);

    private double CoupleAreaM2 => ShapeFactor * (Square(AcrossFlatsM + GapMm * Mm) + Square(AcrossFlatsM * Sqrt(PToNRatio) + GapMm * Mm));

    private double CoupleCount => Couples ?? HotAreaM2 / CoupleAreaM2;

    internal override void Describe(in ModuleService service, Findings findings)
    {
        base.Describe(service, findings);
        findings.Add("matched_leg_length_mm", LegLengthMm * service.MatchingFactor);
    }

    internal override string? FindConflict()
    {
        if (Couples.HasValue == AreaCm2.HasValue)
        {
            return "couples or area_cm2 must be given, but not both";
        }

        return CoupleCount < 1 ? $"leg_width_mm and gap_mm need {CoupleAreaM2 / Cm2:G3} cm2 for one couple, more than area_cm2" : null;
    }
}
