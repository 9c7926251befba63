using Teg.Physics.Parts.Fluids;

namespace Teg.Physics.Parts.Exchangers;

[Description("A passive sink: water evaporates from a wick and condenses on a shell in the open air. Its source is a reservoir, the air.")]
internal sealed record WickSink : Exchanger
{
    [Description("The wick.")]
    public Wick Wick { get; init; } = new();

    [Description("Water in the reservoir; 0 gives a dry wick."), Range(0, 1e6)]
    public double ReservoirMl { get; init; } = 18;

    [Description("Water lost from the sink. A running plant dries out once the reservoir is empty."), Range(0, 1e6)]
    public double LeakMlPerH { get; init; }

    [Description("Outer area of the shell."), Range(0.1, 1e6)]
    public required double ShellAreaCm2 { get; init; }

    [Description("Size of the shell across the wind."), Range(0.5, 5000)]
    public double ShellDiameterMm { get; init; } = 16;

    [Description("Heat capacity of the shell and its water."), Range(0, 1e8)]
    public double ShellJPerK { get; init; } = 195;

    [Description("Wind speed; 0 for still air."), Range(0, 100)]
    public required double WindMPerS { get; init; }

    [Description("The least film coefficient, from natural convection and radiation."), Range(0.1, 1000)]
    public double StillAirWPerM2K { get; init; } = 10;

    internal override bool NeedsStream => false;

    internal override double WallJPerK => ShellJPerK;

    internal override Transfer HeatTransfer(in Duty duty) => new(FilmWPerM2K(duty) * ShellAreaCm2 * Cm2, Wick.KPerW(duty));

    internal override void Describe(in Duty duty, Findings findings)
    {
        findings.Add("shell_c", Celsius(duty.WallK));
        findings.Add("nusselt", Nusselt(duty));
        findings.Add("shell_w_per_m2_k", FilmWPerM2K(duty));
        findings.Add("vapour_pa", Wick.SaturationPa(duty.WallK));
        Wick.Describe(duty, findings);
        findings.CheckRange("saturation-pressure correlation", "the shell in °C", Celsius(duty.WallK), 26.85, 100);
        findings.CheckRange("polyethylene wick", "its temperature in °C", Celsius(duty.WallK) + Wick.KPerW(duty) * duty.HeatW, double.MinValue, 80);
        if (WindMPerS > 0)
        {
            findings.CheckRange("Churchill-Bernstein correlation", "Re Pr", Reynolds(duty) * Film(duty).Prandtl, 0.2, double.MaxValue);
        }

        if (ReservoirMl == 0 || LeakMlPerH > 0)
        {
            findings.Warn("dry-out", ReservoirMl == 0 ? "the reservoir is empty" : $"the leak empties the reservoir in {60 * ReservoirMl / LeakMlPerH:G3} min");
        }
    }

    private static FluidState Film(in Duty duty) => duty.Fluid.At(0.5 * (duty.WallK + duty.InletK));

    private double Reynolds(in Duty duty) => Film(duty).Reynolds(WindMPerS * duty.FlowRatio, ShellDiameterMm * Mm);

    private double FilmWPerM2K(in Duty duty) => Max(StillAirWPerM2K, Nusselt(duty) * Film(duty).ConductivityWPerMK / (ShellDiameterMm * Mm));

    // Churchill and Bernstein, for a cylinder in cross-flow.
    private double Nusselt(in Duty duty)
    {
        var (reynolds, prandtl) = (Reynolds(duty), Film(duty).Prandtl);
        return 0.3 + 0.62 * Sqrt(reynolds) * Cbrt(prandtl) / Pow(1 + Pow(0.4 / prandtl, 2.0 / 3), 0.25) * Pow(1 + Pow(reynolds / 282000, 0.625), 0.8);
    }
}
