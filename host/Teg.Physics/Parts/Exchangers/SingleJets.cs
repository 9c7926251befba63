namespace Teg.Physics.Parts.Exchangers;

[Description("One slow jet on each module, by the fit that Zaher used.")]
internal sealed record SingleJets : Jets
{
    internal override void Describe(in Duty duty, Findings findings)
    {
        findings.Add("reynolds", Reynolds(duty));

        // The fit's range is not published; it was used at Re 540, and cannot hold for a turbulent jet.
        findings.CheckRange("single-jet correlation", "the Reynolds number", Reynolds(duty), 100, Correlations.TransitionReynolds);
    }

    protected override double Nusselt(in Duty duty) => 0.3276 * Pow(Reynolds(duty), 0.4225) * Cbrt(duty.Mean.Prandtl);
}
