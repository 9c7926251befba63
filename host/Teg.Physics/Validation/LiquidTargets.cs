using Teg.Physics.Analysis;
using Teg.Physics.Parts;

namespace Teg.Physics.Validation;

internal sealed class LiquidTargets() : TargetSheet(Family.LiquidToLiquid, "liquid", "Sempels 2020")
{
    private const string Lengths = "module.leg_length_mm=0.01:20";
    private const string Derived = "computed from other published values of the same test";
    private const string Seebeck = "the Seebeck coefficient is inferred from the stated zT";

    protected override void Compute()
    {
        Bench(Design.Preset("liquid-fixed-faces"));
        ClosedForms();
        Generator(Design.Preset("liquid-tellg"));
        Pellets(Design.Preset("liquid-study"));
        WithoutRawData();
    }

    private void Bench(Design bench)
    {
        var best = bench.Evaluate();
        From("sec. 3.3.2", Origin.Measured);
        Predicted("V1", "module 15: Seebeck coefficient of a couple", "uV/K", 372, best["couple_seebeck_uv_per_k"], Percent(0.5), Derived);

        // The published plane, dT = 21.607 V + 33.13 I, is the module whose S is 1/a and whose resistance is b/a.
        var plane = Set(bench, $"module.seebeck_v_per_k={1 / 21.607}", $"module.resistance_ohm={33.13 / 21.607}");
        var shorted = Solve(plane, "load_ohm=0");
        From("eq. 63", Origin.Measured);
        Predicted("V2-seebeck", "I-V plane: Seebeck coefficient", "V/K", 0.0467, shorted["seebeck_v_per_k"], Percent(1.5), Derived);
        Predicted("V2-beta", "I-V plane: short-circuit current", "A/K", 0.0302, shorted["current_a"] / shorted["open_difference_k"], Percent(1.5), Derived);

        // Finds the module whose thermal resistance falls by the measured ratio when it is shorted.
        var shortedW = best["open_difference_k"] / best["teg_k_per_w"] / 0.619;
        From("sec. 3.4.2", Origin.Measured);
        var found = Reach(Set(bench, "load_ohm=0"), "heat_in_w", shortedW, "module.seebeck_v_per_k", 0.01, 0.1);
        Predicted("V3", "module 6: zT from its resistance ratio", "", 0.62, found["zt"], Within(0.01), Derived);

        var lostPct = -GainPct(Solve(bench, $"load_ohm={1.02 * best["resistance_ohm"]}")["power_w"], best["power_w"]);
        From("sec. 3.2.3", Origin.Analytic);
        Predicted("V4", "fixed faces: power lost at a load 2 % high", "%", 0.01, lostPct, Between(0, 0.01), "published as an upper bound");
    }

    private void ClosedForms()
    {
        From("table 14", Origin.Analytic);
        foreach (var (zt, factor) in new[] { (0.5, 0.101), (1, 0.172), (1.5, 0.225) })
        {
            Predicted($"V5-{zt}", $"matched power factor at zT {zt}", "", factor, ThermalMatching.PowerFactor(zt), Within(0.001));
        }

        From("table 13", Origin.Analytic);
        foreach (var (stages, plain, merged) in new[] { (2, 1.250, 1.475), (3, 1.313, 1.707) })
        {
            double Gain(CascadeFeed feed) => CounterFlowEnvelope.CascadeGain(stages, feed, firstEfficiency: 0.1);
            Predicted($"V13-{stages}", $"cascade of {stages}: power over one stage", "", plain, Gain(CascadeFeed.HotOutlet), Within(0.001));
            Predicted($"V13-{stages}-merged", $"the same for {stages} with merged outlets", "", merged, Gain(CascadeFeed.MergedOutlets), Within(0.001));
        }
    }

    private void Generator(Design tellg)
    {
        var envelope = Solve(tellg, "envelope.effective_zt=1.06");
        From("sec. 4.2.3", Origin.Analytic);
        Predicted("V6-power", "envelope at zT 1.06: peak power", "W", 47, envelope["envelope_power_w"], Percent(3));
        Predicted("V6-efficiency", "envelope at zT 1.06: efficiency", "%", 1.9, envelope["envelope_efficiency_pct"], Percent(3));

        var shares =
            from coldC in Enumerable.Range(1, 3).Select(step => 10 * step)
            from hotC in Enumerable.Range(0, 3).Select(step => 45 + 27.5 * step)
            select Solve(tellg, "envelope.effective_zt=1.06", $"hot.source.inlet_c={hotC}", $"cold.source.inlet_c={coldC}")["envelope_difference_share"];
        From("eq. 145", Origin.Analytic);
        Predicted("V7", "best local over inlet difference, worst case", "", 0.5, shares.MaxBy(share => Abs(share - 0.5)), Within(0.005));

        const string Tuned = "the channels' conductance is fitted to it";
        From("sec. 4.2.3", Origin.Measured);
        Fitted("V14-bare", "generator with bare channels: power", "W", 9.5, Design.Preset("liquid-tellg-bare").Evaluate()["power_w"], Percent(2), Tuned);
        Fitted("V14-insert", "generator with the best insert: power", "W", 25.1, tellg.Evaluate()["power_w"], Percent(2), Tuned);
    }

    private void Pellets(Design study)
    {
        var ideal = Solve(study, "module.ceramic_thickness_mm=0", "module.strap_thickness_mm=0");
        From("sec. 4.3.2", Origin.Analytic);
        Fitted("V8-power", "0.5 m2, thermally matched: power", "W", 34.75, ideal["matched_power_w"], Percent(0.5), Seebeck);
        Predicted("V8-resistance", "0.5 m2: best thermal resistance", "K/W", 0.017, ideal["outside_k_per_w"], Percent(0.5));

        var best = Maximise(study, "power_w", Lengths).Evaluation;
        From("figs. 83 and 88", Origin.Simulated);
        Fitted("V9-power", "0.5 m2 of 1 mm pellets: best power", "W", 34.55, best["power_w"], Percent(0.5), Seebeck);
        Predicted("V9-load", "the same: load over internal resistance", "", 1.27, best["load_ohm"] / best["resistance_ohm"], Percent(0.5));

        var counted = Set(study, "module.area_cm2=null", "module.couples=200", "module.leg_width_mm=0.155");
        var narrow = Maximise(counted, "power_w", Lengths).Evaluation;
        var densest = Maximise(counted, "power_w_per_m2", "module.leg_width_mm=0.05:1", Lengths);
        From("sec. 4.3.4", Origin.Simulated);
        Fitted("V10-power", "40 000 pellets of 0.155 mm: best power", "W", 14.9, narrow["power_w"], Percent(1), Seebeck);
        Fitted("V10-density", "the same: power per area", "W/m2", 279, narrow["power_w_per_m2"], Percent(1), Seebeck);
        Predicted("V11", "the same: matched pellet height", "mm", 0.06, narrow["matched_leg_length_mm"], Within(0.01));
        Predicted("V12", "40 000 pellets: width of most power per area", "mm", 0.155, densest.Changes[0].Value.GetDouble(), Within(0.01));
    }

    private void WithoutRawData()
    {
        const string NoData = "the raw data are not published";
        From("table 4", Origin.Measured);
        foreach (var (name, gapPct) in new[] { ("current", 0.96), ("resistance", 0.58), ("power", 1.8) })
        {
            NotReproduced("V15-" + name, $"two points against a sweep: worst gap in {name}", "%", gapPct, null, NoData);
        }

        From("fig. 38", Origin.Measured);
        foreach (var (differenceK, errorPct) in new[] { (10, 8), (20, 3.9), (30, 3.1), (40, 0.6) })
        {
            NotReproduced($"V16-{differenceK}", $"I-V plane: error in power across {differenceK} K", "%", errorPct, null, NoData);
        }
    }
}
