namespace Teg.Physics.Parts.Exchangers;

[Description("An array of jets, by Martin's correlation.")]
internal sealed record JetArray : Jets
{
    /// <summary>Martin's geometry factor falls to zero just above this.</summary>
    internal const double MaxOpenShare = 0.15;

    private const string Name = "Martin jet-array correlation";

    [Description("Distance from the nozzles to the wall."), Range(0.05, 2000)]
    public required double StandOffMm { get; init; }

    internal override void Describe(in Duty duty, Findings findings)
    {
        findings.Add("reynolds", Reynolds(duty));
        findings.CheckRange(Name, "the Reynolds number", Reynolds(duty), 2000, 1e5);
        findings.CheckRange(Name, "nozzle area over cooled area", OpenShare(duty.AreaM2), 0.004, 0.04);
        findings.CheckRange(Name, "stand-off over diameter", StandOffMm / DiameterMm, 2, 12);
    }

    protected override double Nusselt(in Duty duty)
    {
        var (s, standOff) = (Sqrt(OpenShare(duty.AreaM2)), StandOffMm / DiameterMm);
        var geometry = 2 * s * (1 - 2.2 * s) / (1 + 0.2 * (standOff - 6) * s);
        return 0.5 * Pow(Reynolds(duty), 2.0 / 3) * Pow(duty.Mean.Prandtl, 0.42) * geometry * Pow(1 + Pow(s * standOff / 0.6, 6), -0.05);
    }
}
