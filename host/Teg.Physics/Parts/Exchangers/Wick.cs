namespace Teg.Physics.Parts.Exchangers;

[Description("The wet porous sheet on the modules' cold faces. The defaults are Ozeh's polyethylene wick, with water at 45 °C.")]
internal sealed record Wick : Part
{
    private const double WaterKgPerM3 = 990;
    private const double WaterPaS = 6.53e-4;
    private const double LatentJPerKg = 2392940;
    private const double BenchAreaM2 = 16 * Cm2;
    private const double BenchHeatW = 4;

    [Description("Thickness of the wick."), Range(0.05, 20)]
    public double ThicknessMm { get; init; } = 0.6;

    [Description("Share of its volume that is pores."), Range(0.01, 0.99)]
    public double Porosity { get; init; } = 0.34;

    [Description("Whether it carries nanoparticles.")]
    public bool Nanoparticles { get; init; } = true;

    [Description("Conductance with nanoparticles over the plain wick's."), Range(0.1, 10)]
    public double NanoparticleGain { get; init; } = 1.344;

    [Description("Conductivity of the wet wick with nanoparticles; a plain wick has this over nanoparticle_gain."), Range(0.01, 500)]
    public double ConductivityWPerMK { get; init; } = 0.661;

    [Description("Resistance of 16 cm2 of wick with nanoparticles at 4 W. If given, the bench fit replaces conduction through a slab."), Range(1e-3, 100)]
    public double? BenchKPerW { get; init; }

    [Description("Resistance of the dry wick over the wet one's."), Range(1, 1000)]
    public double DryFactor { get; init; } = 10;

    [Description("The longest way that water must climb."), Range(6, 300)]
    public double PathMm { get; init; } = 85;

    [Description("Width of wick through which it climbs."), Range(1, 1e5)]
    public double WidthMm { get; init; } = 160;

    [Description("Superheat at which water boils inside the wick."), Range(0.01, 100)]
    public double SuperheatK { get; init; } = 2.82;

    [Description("Capillary pressure; used only to state the permeability."), Range(1, 1e6)]
    public double CapillaryPa { get; init; } = 626;

    /// <summary>From the measured wetting front, d = 15.834 ln t + 5.308 in mm and s.</summary>
    internal double WettingS => Exp((PathMm - 5.308) / 15.834);

    internal double CapillaryLimitW => WaterKgPerM3 * LatentJPerKg * SupplyM3PerS;

    private double WettingMPerS => PathMm * Mm / WettingS;

    private double SectionM2 => WidthMm * ThicknessMm * Mm * Mm;

    private double SupplyM3PerS => WettingMPerS * Porosity * SectionM2;

    private double PlainFactor => Nanoparticles ? 1 : NanoparticleGain;

    /// <summary>Clausius and Clapeyron's line through the boiling point.</summary>
    internal static double SaturationPa(double temperatureK) => 101320 * Exp(-40660 / 8.314 * (1 / temperatureK - 1 / 373.15));

    /// <summary>The superheat that raises saturated steam's pressure by so much, taking it as an ideal gas.</summary>
    internal static double SuperheatKFor(double excessPa, double temperatureK) =>
        excessPa * temperatureK * (461.5 * temperatureK / SaturationPa(temperatureK) - 1 / WaterKgPerM3) / LatentJPerKg;

    /// <summary>The heat that would evaporate all the water that the pores hold.</summary>
    internal double StoredJ(double areaM2) => WaterKgPerM3 * LatentJPerKg * PoresM3(areaM2);

    internal double WetKPerW(double areaM2, double heatW) => BenchKPerW is { } bench
        ? PlainFactor * bench * BenchAreaM2 / areaM2 * Pow(Max(0.01, heatW / areaM2 * BenchAreaM2 / BenchHeatW), -0.13)
        : SlabKPerW(areaM2);

    // The wet and the dry parts conduct side by side.
    internal double KPerW(in Duty duty) => WetKPerW(duty.AreaM2, duty.HeatW) / (duty.Wetness + (1 - duty.Wetness) / DryFactor);

    internal void Describe(in Duty duty, Findings findings)
    {
        var boilingLimitW = SuperheatK / SlabKPerW(duty.AreaM2);
        findings.Add("wick_k_per_w", KPerW(duty));
        findings.Add("wick_drop_k", KPerW(duty) * duty.HeatW);
        findings.Add("wetness", duty.Wetness);
        findings.Add("capillary_limit_w", CapillaryLimitW);
        findings.Add("boiling_limit_w", boilingLimitW);
        findings.Add("evaporation_kg_s", duty.HeatW / LatentJPerKg);
        findings.Add("pore_volume_ml", PoresM3(duty.AreaM2) / Cm3);
        findings.Add("unfed_dry_out_s", StoredJ(duty.AreaM2) / duty.HeatW);
        findings.Add("wetting_time_s", WettingS);
        findings.Add("wetting_speed_m_per_s", WettingMPerS);
        findings.Add("supply_mm3_per_s", SupplyM3PerS * 1e9);
        findings.Add("permeability_m2", SupplyM3PerS * WaterPaS * PathMm * Mm / (CapillaryPa * SectionM2));
        WarnOfLimits(duty, boilingLimitW, findings);
    }

    private void WarnOfLimits(in Duty duty, double boilingLimitW, Findings findings)
    {
        findings.CheckRange("wetting-front correlation", "the wetting time in s", WettingS, 1, 3600);
        if (duty.HeatW > CapillaryLimitW)
        {
            findings.Warn("capillary limit", $"the wick carries {duty.HeatW:G3} W but is fed water for {CapillaryLimitW:G3} W, so it partly dries out");
        }

        if (duty.HeatW > boilingLimitW)
        {
            findings.Warn("boiling limit", $"the wick carries {duty.HeatW:G3} W and water boils inside it above {boilingLimitW:G3} W");
        }

        if (BenchKPerW.HasValue)
        {
            findings.CheckRange("wick bench fit", "the flux in W/cm2", duty.HeatW / (duty.AreaM2 / Cm2), 0.09, 0.57);
        }

        if (Nanoparticles)
        {
            findings.CheckRange("nanoparticle gain", "the wick's thickness in mm", ThicknessMm, 0, 1);
        }
    }

    private double PoresM3(double areaM2) => areaM2 * ThicknessMm * Mm * Porosity;

    private double SlabKPerW(double areaM2) => PlainFactor * ThicknessMm * Mm / (ConductivityWPerMK * areaM2);
}
