namespace Teg.Physics.Parts.Exchangers;

[Description("Plate fins in laminar, fully developed flow.")]
internal sealed record PlateFins : Exchanger
{
    [Description("Number of channels side by side."), Range(1, 1e6)]
    public required int Channels { get; init; }

    [Description("Gap between fins."), Range(0.05, 200)]
    public required double GapMm { get; init; }

    [Description("Thickness of a fin."), Range(0.02, 100)]
    public required double ThicknessMm { get; init; }

    [Description("Height of a fin."), Range(0.1, 2000)]
    public required double HeightMm { get; init; }

    [Description("Length along the flow, over all rows."), Range(1, 1e5)]
    public required double LengthMm { get; init; }

    [Description("Thermal conductivity of the fins."), Range(0.1, 3000)]
    public double FinWPerMK { get; init; } = 200;

    private double Aspect => GapMm / HeightMm;

    private double DiameterM => 2 * GapMm * HeightMm / (GapMm + HeightMm) * Mm;

    private double SectionM2 => Channels * GapMm * HeightMm * Mm * Mm;

    internal override Transfer HeatTransfer(in Duty duty)
    {
        var nusselt = 7.541 * Correlations.Polynomial(Aspect, 1, -2.610, 4.970, -5.119, 2.702, -0.548);
        var film = nusselt * duty.Mean.ConductivityWPerMK / DiameterM;
        var heightM = (HeightMm + ThicknessMm / 2) * Mm;
        var efficiency = Correlations.FinEfficiency(heightM, ThicknessMm * Mm, film, FinWPerMK);
        return new(film * Channels * LengthMm * Mm * (2 * heightM * efficiency + GapMm * Mm));
    }

    internal override double PressureDropPa(in Duty duty)
    {
        var gas = duty.Mean;
        var speed = gas.SpeedMPerS(duty.FlowKgS, SectionM2);
        var frictionReynolds = 24 * Correlations.Polynomial(Aspect, 1, -1.3553, 1.9467, -1.7012, 0.9564, -0.2537);
        return 2 * frictionReynolds * gas.ViscosityPaS * speed * LengthMm * Mm / Square(DiameterM) + gas.DynamicPa(speed) / 2;
    }

    internal override void Describe(in Duty duty, Findings findings)
    {
        var reynolds = duty.Mean.Reynolds(duty.Mean.SpeedMPerS(duty.FlowKgS, SectionM2), DiameterM);
        findings.Add("reynolds", reynolds);
        findings.CheckRange("laminar plate-fin correlation", "the Reynolds number", reynolds, 0, Correlations.TransitionReynolds);
    }

    internal override string? FindConflict() => GapMm > HeightMm ? $"gap_mm ({GapMm:G6}) must not be above height_mm ({HeightMm:G6})" : null;
}
