using Teg.Common;
using Teg.Physics.Studies;

namespace Teg.Physics.Tests;

public class StudyTests
{
    private static readonly Goal MostNetPower = new("net_power_w", Minimise: false);

    [Fact]
    public void No_point_of_a_sweep_beats_the_optimiser_under_a_current_limit()
    {
        var (design, goal) = (Design.Preset("oven-gen2"), new Goal("power_w", false, new FigureLimit("current_a", 10, IsUpper: true)));
        var best = Optimiser.Run(design, ["module.outer_diameter_mm=9:25", "module.n_thickness_mm=0.5:6"], goal).Evaluation;
        var swept = Sweep.Run(design, ["module.outer_diameter_mm=12:20:17", "module.n_thickness_mm=1:3:21"]).Best(goal)!.Evaluation;
        Assert.InRange(best["current_a"], 9.99, 10);
        Assert.InRange(best["power_w"], swept["power_w"], 1.01 * swept["power_w"]);
    }

    [Fact]
    public void Hot_water_is_thinner_so_its_best_flow_is_higher()
    {
        var best = Optimiser.Run(Design.Preset("micro-tehex2"), ["hot.source.flow_l_per_min=0.5:10", "cold.source.flow_l_per_min=0.5:10"], MostNetPower);
        Assert.True(best.Changes[0].Value.GetDouble() > 1.1 * best.Changes[1].Value.GetDouble());
        Assert.Empty(best.Evaluation.Warnings);
    }

    [Fact]
    public void The_best_leg_length_is_the_thermally_matched_one()
    {
        var best = Optimiser.Run(Design.Preset("liquid-study"), ["module.leg_length_mm=0.3:10"], MostNetPower);
        Near.Relative(best.Evaluation["matched_leg_length_mm"], best.Changes[0].Value.GetDouble(), 0.02);
    }

    [Fact]
    public void A_whole_number_is_optimised_in_whole_steps()
    {
        var design = Design.Preset("liquid-fixed-reservoirs");
        var best = Optimiser.Run(design, ["layout.modules=1:9"], MostNetPower with { Figure = "voltage_v" });
        Assert.Equal(9, best.Changes[0].Value.GetDouble());
        Assert.Contains(best.Evaluation.Warnings, warning => warning.Name == "bound");
    }

    [Fact]
    public void A_limit_that_nothing_keeps_is_named()
    {
        var goal = new Goal("power_w", false, new FigureLimit("voltage_v", 100, IsUpper: false));
        var error = Assert.Throws<InputException>(() => Optimiser.Run(Design.Preset("oven-couple"), ["module.outer_diameter_mm=9:25"], goal));
        Assert.Contains("voltage_v at least 100", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_sweep_keeps_going_past_points_that_cannot_be_built()
    {
        var sweep = Sweep.Run(Design.Preset("oven-couple"), ["module.outer_diameter_mm=6:10:5"]);
        var rows = sweep.Table.Rows.Select(row => row.ToArray()).ToList();
        Assert.Equal(2, sweep.Failures);
        Assert.Null(rows[0][1]);
        Assert.Contains("outer_diameter_mm", (string)rows[0][^1]!, StringComparison.Ordinal);
        Assert.Equal(Designs.Solve("oven-couple", "module.outer_diameter_mm=10")["power_w"], rows[4][1]);
    }
}
