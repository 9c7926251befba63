using Teg.Physics.Analysis;
using Teg.Physics.Parts;
using Teg.Physics.Parts.Exchangers;

namespace Teg.Physics.Validation;

internal sealed class WickTargets() : TargetSheet(Family.WickHeatSink, "wick", "Ozeh 2019")
{
    // Only unloaded voltage was recorded.
    private const string OpenCircuit = "load_ohm=1e12";
    private const double VapourK = 318;

    // Table 8: alumina loading in weight percent, heat, and the drop across the wick.
    private static readonly (int LoadingPct, double HeatW, double DropK)[] BenchPoints =
        [(0, 1.5, 2.8), (0, 9, 13.3), (4, 1.5, 2.2), (4, 4, 4.7), (10, 4, 5.0), (10, 9, 10.2), (66, 1.5, 1.9), (66, 4, 5.3), (66, 9, 9.3)];

    protected override void Compute()
    {
        var prototype = Set(Design.Preset("wick-prototype"), OpenCircuit);
        Water(prototype.Evaluate());
        Shell(Reach(prototype, "cold_shell_c", 50, "hot.source.heat_w", 1, 40));
        Voltage(Set(prototype, """hot.source={"type": "reservoir", "inlet_c": 100}""", """cold.exchanger={"type": "ideal"}""", "cold.contact_m2_k_per_w=0"));
        Bench(Set(Design.Preset("wick-bench"), OpenCircuit));
    }

    private void Water(Evaluation sink)
    {
        From("sec. 3.3", Origin.Analytic);
        Predicted("W1", "saturation pressure at 318 K", "kPa", 10, Wick.SaturationPa(VapourK) / 1e3, Percent(6));
        Predicted("W2", "evaporation at 15 W", "mg/s", 6.27, 1e6 * sink["cold_evaporation_kg_s"], Percent(1));
        Predicted("W3", "pore volume", "mL", 2.61, sink["cold_pore_volume_ml"], Percent(1));
        Predicted("W4-time", "wetting 85 mm: time", "s", 153.4, sink["cold_wetting_time_s"], Percent(1));
        Predicted("W4-speed", "wetting 85 mm: mean speed", "mm/s", 0.554, 1e3 * sink["cold_wetting_speed_m_per_s"], Percent(1));
        Predicted("W5", "capillary supply", "mm3/s", 18.1, sink["cold_supply_mm3_per_s"], Percent(1));
        Predicted("W6", "boiling limit", "W", 39.8, sink["cold_boiling_limit_w"], Percent(1));
        Predicted("W7", "permeability", "m2", 1.67e-11, sink["cold_permeability_m2"], Percent(1));
        NotReproduced("W17", "superheat for boiling at 318 K", "K", 2.82, Wick.SuperheatKFor(1e4, VapourK), "the published value suits steam at 1 atm");
    }

    private void Shell(Evaluation sink)
    {
        From("table 6", Origin.Analytic);
        Predicted("W8-nusselt", "shell in 1 m/s: Nusselt number", "", 15.6, sink["cold_nusselt"], Percent(3));
        Predicted("W8-film", "shell in 1 m/s: film coefficient", "W/m2K", 26.4, sink["cold_shell_w_per_m2_k"], Percent(3));
        Fitted("W9", "shell 25 K above the air: heat", "W", 17.4, sink["heat_out_w"], Percent(3), "the shell's area is solved from it");
    }

    private void Voltage(Design faces)
    {
        Evaluation AtFiveVolts(int modules) =>
            Reach(Set(faces, "cold.source.inlet_c=45", $"layout.modules={modules}"), "open_circuit_v", 5, "hot.source.inlet_c", 50, 300);
        double VoltsAcross(double differenceK) => Solve(faces, $"hot.source.inlet_c={faces.NominalInputs.ColdInC + differenceK}")["open_circuit_v"];

        From("sec. 4.2", Origin.Analytic);
        Predicted("W10-difference", "5 V from 8 modules: difference", "K", 62.5, AtFiveVolts(8)["open_difference_k"], Percent(0.5));
        Predicted("W10-hot", "5 V from 8 modules: hot face", "°C", 107.5, AtFiveVolts(8)["open_hot_junction_c"], Percent(0.5));
        Predicted("W11", "5 V from 4 modules: hot face", "°C", 170, AtFiveVolts(4)["open_hot_junction_c"], Percent(0.5));

        From("sec. 4.8", Origin.Measured);
        Predicted("W12", "8 modules across 65 K in wind: voltage", "V", 5, VoltsAcross(65), Percent(10));
        NotReproduced("W15", "8 modules across 94 K in still air: voltage", "V", 5, VoltsAcross(94), "the two runs imply different Seebeck coefficients");
        NotReproduced("W16-wind", "cold start in wind: time to 5 V", "s", 210, null, "the heat input is not published");
        NotReproduced("W16-still", "cold start in still air: time to 5 V", "s", 300, null, "the heat input is not published");

        From("sec. 4.3", Origin.Measured);
        NotReproduced("W18-particles", "1.62 W/cm2, nanoparticles: hot face below", "°C", 140, null, "that rig is not modelled");
        NotReproduced("W18-plain", "1.62 W/cm2, plain wick: hot face above", "°C", 180, null, "that rig is not modelled");
    }

    private void Bench(Design bench)
    {
        From("table 8", Origin.Measured);
        foreach (var (loadingPct, heatW, dropK) in BenchPoints)
        {
            var treated = loadingPct > 0;
            var sink = Solve(bench, $"hot.source.heat_w={heatW}", "cold.exchanger.wick.nanoparticles=" + (treated ? "true" : "false"));
            var (id, wick) = treated ? ($"W14-{loadingPct}-{heatW}", $"wick with {loadingPct} % alumina") : ($"W13-{heatW}", "plain wick");
            Fitted(id, $"{wick} at {heatW} W: drop", "K", dropK, sink["cold_wick_drop_k"], Percent(treated ? 12 : 10));
        }
    }
}
