using MathNet.Numerics.RootFinding;
using Teg.Common;
using Teg.Physics.Network;
using Teg.Physics.Parts;

namespace Teg.Physics.Analysis;

/// <summary>Sempels' ideal balanced counter-flow generator, in which the modules take the whole local difference between the streams.</summary>
internal sealed record CounterFlowEnvelope(double HotInK, double ColdInK, double CapacityWPerK)
{
    private double InletsK => HotInK - ColdInK;

    private double MeanK => 0.5 * (HotInK + ColdInK);

    /// <summary>Power of so many optimal stages over the first one's.</summary>
    public static double CascadeGain(int stages, CascadeFeed feed, double firstEfficiency)
    {
        var (gain, stageGain) = (0.0, 1.0);
        for (var stage = 1; stage <= stages; stage++)
        {
            gain += stageGain;
            stageGain *= feed == CascadeFeed.HotOutlet ? 0.25 : 0.5 * (1 - firstEfficiency / (1 << stage));
        }

        return gain;
    }

    /// <summary>Reports the envelope of the generator's first stage.</summary>
    public static void Describe(Generator generator, Findings findings)
    {
        var (design, first) = (generator.Design, generator.Stages[0]);
        var envelope = new CounterFlowEnvelope(generator.Conditions.HotInK, generator.Conditions.ColdInK, first.Copies * first.Hot.CapacityWPerK);
        var (powerW, heatW) = (first.Rows.Sum(row => row.VoltageV * row.CurrentA), first.Copies * first.Hot.HeatW);
        findings.Add("effectiveness", heatW / (envelope.CapacityWPerK * envelope.InletsK));
        findings.CheckRange("balanced counter-flow envelope", "cold over hot capacity rate", first.Cold.CapacityWPerK / first.Hot.CapacityWPerK, 0.9, 1.1);
        var zt = design.Envelope switch
        {
            { EffectiveZt: { } given } => given,
            { MeasuredPowerW: { } measuredW, MeasuredHeatW: { } measuredHeatW } => envelope.EffectiveZt(measuredW, measuredHeatW)
                ?? throw new InputException("envelope.measured_power_w and measured_heat_w are more than these streams could give"),
            _ => envelope.EffectiveZt(powerW, heatW),
        };
        if (zt is { } effectiveZt)
        {
            var share = envelope.BestShare(effectiveZt);
            var efficiency = envelope.Efficiency(effectiveZt, share);
            findings.Add("effective_zt", effectiveZt);
            findings.Add("envelope_power_w", envelope.PowerW(effectiveZt, share));
            findings.Add("envelope_efficiency_pct", 100 * efficiency);
            findings.Add("envelope_difference_share", share);
            findings.Add("envelope_cascade_gain", CascadeGain(design.Layout.Stages, design.Layout.CascadeFeed, efficiency));
        }
    }

    /// <summary>The ideal efficiency integrated along the channel, in closed form.</summary>
    /// <param name="share">The local difference between the streams over that between the inlets.</param>
    public double PowerW(double zt, double share)
    {
        var (z, localK) = (zt / MeanK, share * InletsK);
        double F(double t) => 2 + z * t + Sqrt(4 + 4 * z * t - 2 * z * localK);
        double G(double t) => Atan((Sqrt(2) + Sqrt(2 + 2 * z * t - z * localK)) / Sqrt(z * localK));
        var hotOutK = ColdInK + localK;
        return CapacityWPerK * (localK * Log(F(HotInK) / F(hotOutK)) - 2 * Sqrt(2 * localK / z) * (G(HotInK) - G(hotOutK)));
    }

    public double Efficiency(double zt, double share) => PowerW(zt, share) / (CapacityWPerK * InletsK * (1 - share));

    public double BestShare(double zt) => GoldenSection.Maximum(share => PowerW(zt, share), 0.05, 0.95);

    /// <summary>The zT at which the envelope gives this power from this heat; null if none does.</summary>
    public double? EffectiveZt(double powerW, double heatW)
    {
        var share = 1 - heatW / (CapacityWPerK * InletsK);
        return share is > 1e-6 and < 1 - 1e-9 && Brent.TryFindRoot(zt => PowerW(zt, share) / powerW - 1, 1e-5, 100, 1e-8, 100, out var root) ? root : null;
    }
}
