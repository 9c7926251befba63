using Teg.Physics.Analysis;
using Teg.Physics.Parts;

namespace Teg.Physics.Validation;

internal sealed class OvenTargets() : TargetSheet(Family.OvenExhaust, "oven", "Zaher 2017")
{
    protected override void Compute()
    {
        Couple(Design.Preset("oven-couple"));
        BuiltUnit(Design.Preset("oven-gen1"));
        HalfRings(Design.Preset("oven-gen2"));
        Wirings(Set(Design.Preset("oven-gen2"), "module.outer_diameter_mm=13.43", "module.n_thickness_mm=1.05", "module.p_to_n_ratio=1.29"));
    }

    private void Couple(Design couple)
    {
        var full = couple.Evaluate();
        From("table C.1", Origin.Simulated);
        Predicted("C1", "couple: power", "W", 1.3975, full["power_w"], Percent(3));
        Predicted("C2-voltage", "couple: voltage", "mV", 36.12, 1e3 * full["voltage_v"], Percent(1));
        Predicted("C2-current", "couple: current", "A", 38.69, full["current_a"], Percent(3));

        From("sec. 3.4", Origin.Simulated);
        Predicted("C3", "couple: best load over internal resistance", "", 1.2, full["load_ohm"] / full["resistance_ohm"], Within(0.04));
        var matched = Solve(couple, $"load_ohm={full["resistance_ohm"]}");
        const string Larger = "the model's shift is larger";
        NotReproduced("X3-current", "couple loaded at its resistance: current shift", "%", 7.5, GainPct(matched["current_a"], full["current_a"]), Larger);
        NotReproduced("X3-voltage", "couple loaded at its resistance: voltage drop", "%", 8.3, -GainPct(matched["voltage_v"], full["voltage_v"]), Larger);

        var half = Solve(couple, "module.half_rings=true");
        From("sec. 5.3", Origin.Analytic);
        Predicted("C4-power", "half over full rings: power", "", 1, half["power_w"] / full["power_w"], Percent(0.5));
        Predicted("C4-voltage", "half over full rings: voltage", "", 2, half["voltage_v"] / full["voltage_v"], Percent(0.5));
        Predicted("C4-current", "half over full rings: current", "", 0.5, half["current_a"] / full["current_a"], Percent(0.5));
    }

    private void BuiltUnit(Design unit)
    {
        Evaluation AtGasFlow(double flowKgS) => Solve(unit, "hot.source.inlet_c=264", $"hot.source.flow_kg_s={flowKgS}");
        static double IdealPct(double hotC, double coldC) =>
            100 * ThermalMatching.IdealEfficiency(2.5e-3 * Kelvin((hotC + coldC) / 2), Kelvin(hotC), Kelvin(coldC));

        var nominal = unit.Evaluate();
        From("ch. 1", Origin.Measured);
        Fitted("G1", "Gen-1: power", "W", 79, nominal["power_w"], Percent(4));
        Fitted("G2", "Gen-1: heat recovered", "W", 3900, nominal["heat_out_w"], Percent(6));
        Fitted("G3", "Gen-1: efficiency", "%", 2, nominal["efficiency_pct"], Within(0.15));
        var bench = Design.Preset("oven-gen1-bench").Evaluate();
        NotReproduced("X1", "Gen-1 with the bench conductance: power", "W", 79, bench["power_w"], "that conductance implies more heat than was measured");

        From("sec. 4.2.1", Origin.Measured);
        Fitted("G4-hot", "Gen-1 at 0.041 kg/s: hot face", "°C", 168.5, AtGasFlow(0.041)["hot_junction_c"], Within(4));
        Fitted("G4-cold", "Gen-1 at 0.041 kg/s: cold face", "°C", 40, AtGasFlow(0.041)["cold_junction_c"], Within(2));

        From("app. A.4", Origin.Measured);
        Predicted("G5", "Gen-1: gain from 0.038 to 0.044 kg/s of gas", "%", 10, GainPct(AtGasFlow(0.044)["power_w"], AtGasFlow(0.038)["power_w"]), Within(4));

        From("ch. 1", Origin.Analytic);
        NotReproduced("X4-gen1", "ideal efficiency at Gen-1's faces, Z 2.5e-3", "%", 4.4, IdealPct(168.5, 40), "the stated Z gives more");
        NotReproduced("X4-175", "ideal efficiency across 175 K, Z 2.5e-3", "%", 5.8, IdealPct(200, 25), "the stated Z gives more; a 25 °C sink is assumed");
    }

    private void HalfRings(Design designA)
    {
        var chosen = designA.Evaluate();
        var peak = Solve(designA, "module.outer_diameter_mm=18.012", "module.n_thickness_mm=4", "module.p_to_n_ratio=1.29");
        From("sec. 5.7.4", Origin.Simulated);
        Fitted("N1-power", "Gen-2 design A: power", "W", 402, chosen["power_w"], Percent(3));
        Fitted("N1-current", "Gen-2 design A: current", "A", 10, chosen["current_a"], Percent(5));
        Fitted("N1-volume", "Gen-2 design A: material", "cm3", 380, chosen["material_cm3"], Percent(7));
        Fitted("N2-power", "Gen-2 peak of the map: power", "W", 410, peak["power_w"], Percent(3));
        Fitted("N2-current", "Gen-2 peak of the map: current", "A", 18.6, peak["current_a"], Percent(10));
        Fitted("N2-volume", "Gen-2 peak of the map: material", "cm3", 730, peak["material_cm3"], Percent(7));

        From("sec. 5.7.3", Origin.Simulated);
        var best = Maximise(Set(designA, "module.p_to_n_ratio=1.29"), "power_w", "module.outer_diameter_mm=9:30").Evaluation;
        Fitted("N3", "Gen-2: best geometry factor beta", "", 2.3, best["ring_beta"], Percent(10));

        From("sec. 5.6.2", Origin.Simulated);
        var changePct = GainPct(Solve(designA, "hot.axial_w_per_k=40")["power_w"], chosen["power_w"]);
        Predicted("N6", "Gen-2: sign of axial conduction's effect", "", -1, Sign(changePct), Within(0), $"the change is {changePct:F1} %");
    }

    private void Wirings(Design rings)
    {
        var (series, perRow) = (rings.Evaluate(), Solve(rings, "layout.wiring=per_row"));
        From("sec. 5.5.2", Origin.Simulated);
        Fitted("N4-power", "Gen-2 in series: power", "W", 391, series["power_w"], Percent(3));
        Fitted("N4-voltage", "Gen-2 in series: voltage", "V", 52, series["voltage_v"], Percent(3));
        Fitted("N4-current", "Gen-2 in series: current", "A", 7.5, series["current_a"], Percent(3));
        Fitted("N5", "Gen-2 with a tracker on each row: power", "W", 396, perRow["power_w"], Percent(3));
        NotReproduced("X2", "Gen-2: series' loss against per-row", "%", 1.1, -GainPct(series["power_w"], perRow["power_w"]), "the geometry is not stated");
    }
}
