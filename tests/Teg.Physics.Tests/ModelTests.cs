using MathNet.Numerics;
using Teg.Physics.Analysis;
using Teg.Physics.Parts.Materials;
using static Teg.Physics.Tests.Designs;

namespace Teg.Physics.Tests;

public class ModelTests
{
    [Theory]
    [InlineData("liquid-fixed-faces", double.PositiveInfinity)]
    [InlineData("liquid-fixed-reservoirs", 0.85)]
    [InlineData("liquid-fixed-heat", 0.85 * 0.1 / 0.95)]
    [InlineData("liquid-tellg", 68.5 * 203 / (68.5 + 203))]
    public void Each_boundary_condition_has_its_closed_form_best_load(string preset, double outsideWPerK)
    {
        var result = Solve(preset);
        var meanK = 273.15 + (result["hot_junction_c"] + result["cold_junction_c"]) / 2;
        var loadOhm = result["resistance_ohm"] + Math.Pow(result["seebeck_v_per_k"], 2) * meanK / (outsideWPerK + 1 / result["teg_k_per_w"]);
        Near.Relative(loadOhm, result["load_ohm"], 0.02);
        Near.Relative(loadOhm, result["closed_form_load_ohm"], 0.02);
    }

    [Fact]
    public void A_fixed_heat_without_a_leak_wants_one_plus_zt_times_the_resistance()
    {
        var result = Solve("wick-nominal");
        Near.Relative(result["resistance_ohm"] * (1 + result["zt"]), result["load_ohm"], 0.01);
    }

    [Fact]
    public void Trackers_on_each_row_beat_series_which_beats_parallel()
    {
        double PowerW(string wiring) => Solve("oven-gen2", "layout.wiring=" + wiring)["power_w"];
        Assert.True(PowerW("per_row") > 1.01 * PowerW("series") && PowerW("series") > PowerW("parallel"));
    }

    [Fact]
    public void Rows_in_parallel_share_one_voltage()
    {
        var result = Solve("oven-gen2", "layout.wiring=parallel");
        Assert.All(result.Rows, row => Near.Relative(result["voltage_v"], row.VoltageV, 1e-5));
        Near.Relative(result["current_a"], result.Rows.Sum(row => row.CurrentA), 1e-9);
    }

    [Fact]
    public void Counter_flow_evens_out_the_rows_and_beats_co_flow()
    {
        var counter = Solve("liquid-tellg");
        Assert.All(counter.Rows, row => Near.Relative(counter.Rows[0].VoltageV, row.VoltageV, 0.1));
        Assert.True(counter["power_w"] > 1.01 * Solve("liquid-tellg", "layout.cold_routing=co_flow")["power_w"]);
    }

    [Theory]
    [InlineData("hot_outlet")]
    [InlineData("merged_outlets")]
    public void A_cascade_of_matched_stages_gains_what_the_closed_form_says(string feed)
    {
        string[] matched = ["both.exchanger.coefficient_w_per_m2_k=2700", "module.leg_length_mm=3.1", "layout.wiring=per_row", "layout.rows=10"];
        var first = Solve("liquid-study", matched);
        var cascade = Solve("liquid-study", [.. matched, "layout.stages=2", "layout.cascade_feed=" + feed]);
        Near.Relative(cascade["envelope_cascade_gain"], cascade["power_w"] / first["power_w"], 0.04);
    }

    [Fact]
    public void A_stack_multiplies_power_and_its_shared_manifolds_lose_more_pressure()
    {
        var (one, three) = (Solve("micro-single"), Solve("micro-single", "layout.layers=3"));
        Near.Relative(3 * one["power_w"], three["power_w"], 1e-9);
        Near.Relative(3 * one["load_ohm"], three["load_ohm"], 1e-6);
        Assert.True(three["pump_power_w"] > 3.1 * one["pump_power_w"]);
    }

    [Fact]
    public void Contacts_and_straps_add_their_resistance_to_flat_legs()
    {
        var bare = Solve("micro-standard", "module.strap_thickness_mm=0");
        var joined = Solve("micro-standard", "module.contact_ohm_m2=1e-10");
        var perCoupleOhm = 4 * 1e-10 / (0.6495 * 0.6e-3 * 0.6e-3) + 2 * 1.7e-8 * (0.866 * 0.6 + 0.3) / (0.6 * 15e-6);
        Near.Relative(bare["couples"] * perCoupleOhm, joined["resistance_ohm"] - bare["resistance_ohm"], 1e-3);
    }

    [Fact]
    public void A_table_is_averaged_by_integration_and_held_beyond_its_ends()
    {
        static MaterialPoint At(double c, double seebeck) =>
            new() { TemperatureC = c, SeebeckUvPerK = seebeck, ResistivityOhmM = 1e-5, ConductivityWPerMK = 1 };
        var tent = new TabulatedMaterial { Points = [At(0, -100), At(100, -300), At(200, -100)] };
        Near.Relative(200e-6, tent.Average(473.15, 273.15).SeebeckVPerK, 1e-9);
        Near.Relative(150e-6, tent.Average(573.15, 173.15).SeebeckVPerK, 1e-9);
        Near.Relative(200e-6, tent.Average(323.15, 323.15).SeebeckVPerK, 1e-4);
    }

    [Fact]
    public void Each_row_takes_its_materials_at_its_own_temperatures()
    {
        double Ohm(int gasC) => Solve("oven-flat-legs", $"hot.source.inlet_c={gasC}")["resistance_ohm"];
        Assert.True(Ohm(265) > 1.2 * Ohm(100));
    }

    [Fact]
    public void The_envelope_is_the_integral_of_the_ideal_efficiency()
    {
        var (envelope, z) = (new CounterFlowEnvelope(358.15, 288.15, 68.5), 1.06 / 323.15);
        var integralW = 68.5 * Integrate.OnClosedInterval(hotK => ThermalMatching.IdealEfficiency(z * (hotK - 14), hotK, hotK - 28), 288.15 + 28, 358.15);
        Near.Relative(integralW, envelope.PowerW(1.06, 0.4), 1e-7);
        Near.Relative(1.06, envelope.EffectiveZt(integralW, 68.5 * 42)!.Value, 1e-6);
    }

    [Fact]
    public void An_engine_pays_for_back_pressure_as_the_cube_of_its_speed()
    {
        var (fast, slow) = (Solve("exhaust-duct"), Solve("exhaust-duct", "hot.source.engine_rpm=1500"));
        Near.Relative(77 * 0.06, fast["back_pressure_w"], 0.01);
        Near.Relative(fast["back_pressure_w"] / 8, slow["back_pressure_w"], 1e-9);
        Near.Relative(fast["power_w"] - fast["pump_power_w"] - fast["back_pressure_w"], fast["net_power_w"], 1e-12);
    }

    [Fact]
    public void Wind_and_nanoparticles_each_cool_the_modules()
    {
        Near.Relative(25 + 15 / (10 * 0.0264), Solve("wick-prototype", "cold.exchanger.wind_m_per_s=0")["cold_shell_c"], 1e-3);
        Near.Relative(1.344, Solve("wick-plain")["cold_wick_k_per_w"] / Solve("wick-prototype")["cold_wick_k_per_w"], 1e-9);
    }

    [Theory]
    [InlineData("oven-gen1", "hot.source.flow_kg_s=0.6", "laminar plate-fin correlation")]
    [InlineData("oven-gen1", "cold.exchanger.diameter_mm=0.5", "single-jet correlation")]
    [InlineData("oven-gen1", "hot.source.inlet_c=450", "module rating")]
    [InlineData("oven-gen2-pipes", "cold.source.flow_kg_s=0.05", "Dittus-Boelter")]
    [InlineData("oven-flat-legs", "cold.source.inlet_c=-30", "material table module.p")]
    [InlineData("micro-tehex1", "hot.source.flow_l_per_min=3", "turbulent")]
    [InlineData("micro-tehex2", "hot.source.inlet_c=120", "liquid water properties")]
    [InlineData("liquid-tellg", "hot.exchanger.tabs_per_m=7.8", "insert gain")]
    [InlineData("liquid-tellg", "layout.rows=1", "arithmetic stream mean")]
    [InlineData("liquid-tellg", "hot.source.flow_l_per_min=2", "balanced counter-flow envelope")]
    [InlineData("exhaust-pins-jets", "hot.source.engine_rpm=800", "short-duct correlation")]
    [InlineData("exhaust-pins-jets", "cold.exchanger.stand_off_mm=100", "Martin")]
    [InlineData("exhaust-rig", "hot.source.engine_rpm=4000", "flow law")]
    [InlineData("wick-prototype", "hot.source.heat_w=41", "boiling limit")]
    [InlineData("wick-prototype", "hot.source.heat_w=45", "capillary limit")]
    [InlineData("wick-prototype", "cold.exchanger.reservoir_ml=0", "dry-out")]
    public void Leaving_a_range_gives_a_warning_that_names_it(string preset, string change, string name)
    {
        Assert.Empty(Solve(preset).Warnings);
        Assert.Contains(Solve(preset, change).Warnings, warning => warning.ToString().Contains(name, StringComparison.Ordinal));
    }
}
