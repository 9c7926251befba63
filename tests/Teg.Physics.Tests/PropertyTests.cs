using Teg.Common;
using Teg.Physics.Files;
using Teg.Physics.Parts;
using Teg.Physics.Parts.Sources;

namespace Teg.Physics.Tests;

public class PropertyTests
{
    private static readonly Design[] Varied = [.. Designs.Varied(140, factor: 1.8, seed: 7)];

    [Fact]
    public void Energy_is_conserved_in_the_modules_and_in_each_stream() => Assert.All(Varied, design =>
    {
        var (result, file, inputs) = (design.Evaluate(), design.File, design.NominalInputs);
        Near.Relative(result["heat_in_w"], result["heat_out_w"] + result["power_w"], 1e-7, design.Name);
        if (file.Hot.Source is FlowingSource hot && (file.Layout.Stages == 1 || file.Layout.CascadeFeed == CascadeFeed.HotOutlet))
        {
            Near.Relative(result["heat_in_w"], inputs.HotFlowKgS!.Value * hot.AtInlet.HeatJPerKgK * (hot.InletC - result["hot_out_c"]), 1e-5, design.Name);
        }

        if (file.Cold.Source is FlowingSource cold)
        {
            Near.Relative(result["heat_out_w"], inputs.ColdFlowKgS * cold.AtInlet.HeatJPerKgK * (result["cold_out_c"] - cold.InletC), 1e-5, design.Name);
        }

        if (file.Hot.Source is FixedHeat { LeakWPerK: 0 } heat)
        {
            Near.Relative(heat.HeatW * file.Layout.Layers, result["heat_in_w"], 1e-5, design.Name);
        }
    });

    [Fact]
    public void Efficiency_stays_under_Carnot() => Assert.All(Varied, design =>
    {
        var (result, inputs) = (design.Evaluate(), design.NominalInputs);
        var sourceC = design.File.Hot.Source is FixedHeat ? result["hottest_junction_c"] : inputs.HotInC;
        Assert.InRange(result["efficiency_pct"], double.Epsilon, result["carnot_efficiency_pct"]);
        Assert.InRange(result["carnot_efficiency_pct"], 0, 100 * (sourceC - inputs.ColdInC) / (sourceC + 273.15) + 1e-9);
    });

    [Fact]
    public void No_load_beats_the_reported_optimum() => Assert.All(Varied, design =>
    {
        var best = design.Evaluate();
        var loadable = design.File.Layout.Wiring == Wiring.PerRow ? design.With(Change.Of("layout.wiring", "series")) : design;
        foreach (var factor in new[] { 0.1, 0.7, 0.98, 0.997, 1.003, 1.02, 1.5, 10 })
        {
            var powerW = loadable.With(Change.Of("load_ohm", factor * best["load_ohm"])).Evaluate()["power_w"];
            Assert.True(powerW <= best["power_w"] * (1 + 1e-6), $"{design.Name}: {powerW} W at {factor} times the load beats {best["power_w"]} W");
        }
    });

    [Fact]
    public void A_running_plant_ends_at_the_steady_state() => Assert.All(Varied.Where(design => design.Name != "wick-leaking"), design =>
    {
        var wired = design.File.Layout.Wiring == Wiring.PerRow ? design.With(Change.Of("layout.wiring", "series")) : design;
        var (steady, plant) = (wired.Evaluate(), wired.CreatePlant());
        plant.Advance(1e7, steady["current_a"], wired.NominalInputs);
        Near.Relative(steady["voltage_v"], plant.EmfV - steady["current_a"] * plant.ResistanceOhm, 1e-4, design.Name);
        Near.Relative(steady["heat_out_w"], plant.RejectedHeatW, 1e-4, design.Name);
    });

    [Fact]
    public void A_wild_design_gives_finite_figures_or_an_error_that_names_a_key()
    {
        var solved = 0;
        foreach (var design in Designs.Varied(210, factor: 300, seed: 11))
        {
            try
            {
                var result = design.Evaluate();
                Assert.True(result["power_w"] > 0 && result["efficiency_pct"] < result["carnot_efficiency_pct"], design.ToJson());
                Assert.All(result.Rows, row => Assert.True(double.IsFinite(row.PowerW + row.HotJunctionC + row.ColdJunctionC), design.ToJson()));
                solved++;
            }
            catch (InputException error)
            {
                Assert.Matches(@"did not converge.*(module|hot\.source)", error.Message);
            }
        }

        Assert.InRange(solved, 150, 210);
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_but_never_crashes()
    {
        var refused = Mutations.Of(Design.Preset("oven-flat-legs").ToJson(), 3, 300)
            .Select(text => Record.Exception(() => Design.Parse(JsonFile.Normalize(text, "file"), "file")))
            .OfType<Exception>()
            .ToList();
        Assert.NotEmpty(refused);
        Assert.All(refused, error => Assert.IsType<InputException>(error));
    }
}
