namespace Teg.Physics.Parts.Exchangers;

[Description("Smooth pipes in turbulent flow, by Dittus and Boelter.")]
internal sealed record Pipes : Tubes
{
    private const double LaminarNusselt = 3.66;

    internal override Transfer HeatTransfer(in Duty duty)
    {
        var fluid = duty.Mean;
        var nusselt = Max(LaminarNusselt, Correlations.DittusBoelter(Reynolds(duty), fluid.Prandtl, 0.4));
        return new(nusselt * fluid.ConductivityWPerMK * PI * Count * LengthMm * Mm);
    }

    internal override void Describe(in Duty duty, Findings findings)
    {
        findings.Add("reynolds", Reynolds(duty));
        findings.CheckRange("Dittus-Boelter pipe correlation", "the Reynolds number", Reynolds(duty), 1e4, double.MaxValue);
        findings.CheckRange("Blasius friction correlation", "the Reynolds number", Reynolds(duty), 0, 1e5);
    }
}
