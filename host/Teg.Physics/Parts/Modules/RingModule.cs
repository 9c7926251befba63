namespace Teg.Physics.Parts.Modules;

[Description("Rings or half rings along one coolant pipe, hot outside and cold inside.")]
internal sealed record RingModule : LegModule
{
    [Description("Split each ring in two: twice the voltage at half the current.")]
    public bool HalfRings { get; init; }

    [Description("Outer diameter of the rings."), Range(0.1, 2000)]
    public required double OuterDiameterMm { get; init; }

    [Description("Inner diameter of the rings."), Range(0.1, 2000)]
    public required double InnerDiameterMm { get; init; }

    [Description("Thickness of an n ring along the pipe."), Range(0.01, 200)]
    public required double NThicknessMm { get; init; }

    [Description("Gap between neighbouring rings."), Range(0, 100)]
    public required double GapMm { get; init; }

    [Description("Length of pipe that the rings cover."), Range(0.1, 1e5)]
    public required double PipeLengthMm { get; init; }

    internal override double HotAreaM2 => PI * OuterDiameterMm * PipeLengthMm * Mm * Mm;

    internal override double ColdAreaM2 => PI * InnerDiameterMm * PipeLengthMm * Mm * Mm;

    internal override CoupleGeometry Geometry
    {
        get
        {
            var arc = HalfRings ? PI : 2 * PI;
            var (outerM, innerM, thicknessM, strapM) = (OuterDiameterMm * Mm, InnerDiameterMm * Mm, NThicknessMm * Mm, StrapThicknessMm * Mm);
            var radial = arc / Log(outerM / innerM);
            return new(
                2 * PI / arc * PipeLengthMm / PitchMm,
                radial * thicknessM,
                radial * 2 * GapMm * Mm,
                arc * outerM / 2 * thicknessM,
                arc * innerM / 2 * thicknessM,
                PitchMm * Mm / (arc * (outerM + strapM)),
                PitchMm * Mm / (arc * (innerM - strapM)),
                arc / 8 * (Square(outerM) - Square(innerM)) * thicknessM);
        }
    }

    private double PitchMm => NThicknessMm * (1 + PToNRatio) + 2 * GapMm;

    internal override void Describe(in ModuleService service, Findings findings)
    {
        base.Describe(service, findings);
        findings.Add("ring_beta", Log(OuterDiameterMm / InnerDiameterMm) * PitchMm / NThicknessMm);
    }

    internal override string? FindConflict() => this switch
    {
        _ when OuterDiameterMm <= InnerDiameterMm => $"outer_diameter_mm ({OuterDiameterMm:G6}) must be above inner_diameter_mm ({InnerDiameterMm:G6})",
        _ when 2 * StrapThicknessMm >= InnerDiameterMm => "strap_thickness_mm must be under half of inner_diameter_mm",
        _ when PitchMm > PipeLengthMm * (1 + 1e-9) => $"pipe_length_mm is too short for one couple, which n_thickness_mm and gap_mm make {PitchMm:G4} mm long",
        _ => null,
    };
}
