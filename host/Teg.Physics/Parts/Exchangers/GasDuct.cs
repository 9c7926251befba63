namespace Teg.Physics.Parts.Exchangers;

[Description("A short flat duct, plain or with pin fins, that has modules on its walls.")]
internal sealed record GasDuct : Exchanger
{
    // Pandit measured twice the fully developed Nusselt number in a duct this short.
    private const double EntranceGain = 2;

    [Description("Inside width."), Range(1, 1e4)]
    public required double WidthMm { get; init; }

    [Description("Inside height."), Range(0.5, 1e4)]
    public required double HeightMm { get; init; }

    [Description("Bore of the pipe that feeds the duct."), Range(1, 1e4)]
    public required double InletDiameterMm { get; init; }

    [Description("Whether the walls carry pin fins.")]
    public bool PinFins { get; init; }

    [Description("Nusselt number with pins over the plain wall's; 1.9 is for diamond pins at 15 % of the duct's height."), Range(1, 10)]
    public double PinGain { get; init; } = 1.9;

    [Description("Pressure lost through the whole generator, in dynamic pressures of the inlet pipe."), Range(0, 100)]
    public double InletLoss { get; init; } = 0.735;

    [Description("Length of plain duct beyond what inlet_loss covers."), Range(0, 1e5)]
    public double ExtraLengthMm { get; init; }

    private double DiameterM => 2 * WidthMm * HeightMm / (WidthMm + HeightMm) * Mm;

    internal override Transfer HeatTransfer(in Duty duty) => new(Nusselt(duty) * duty.Mean.ConductivityWPerMK / DiameterM * duty.AreaM2);

    internal override double PressureDropPa(in Duty duty)
    {
        var entering = duty.Fluid.At(duty.InletK);
        return InletLoss * entering.DynamicPa(Correlations.TubeSpeedMPerS(entering, duty.FlowKgS, InletDiameterMm * Mm))
            + Correlations.FrictionFactor(Reynolds(duty)) * ExtraLengthMm * Mm / DiameterM * duty.Mean.DynamicPa(SpeedMPerS(duty));
    }

    internal override void Describe(in Duty duty, Findings findings)
    {
        findings.Add("reynolds", Reynolds(duty));
        findings.Add("nusselt", Nusselt(duty));
        findings.CheckRange("short-duct correlation", "the Reynolds number", Reynolds(duty), 5000, 20000);
    }

    private double SpeedMPerS(in Duty duty) => duty.Mean.SpeedMPerS(duty.FlowKgS, WidthMm * HeightMm * Mm * Mm);

    private double Reynolds(in Duty duty) => duty.Mean.Reynolds(SpeedMPerS(duty), DiameterM);

    private double Nusselt(in Duty duty) => EntranceGain * (PinFins ? PinGain : 1) * Correlations.DittusBoelter(Reynolds(duty), duty.Mean.Prandtl, 0.3);
}
