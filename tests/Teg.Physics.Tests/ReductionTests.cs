using Teg.Common;
using Teg.Model.Settings;
using Teg.Physics.Files;
using Teg.Physics.Parts;

namespace Teg.Physics.Tests;

public class ReductionTests
{
    public static TheoryData<string> Presets => [.. Design.PresetNames];

    [Theory]
    [MemberData(nameof(Presets))]
    public void Every_preset_reduces_within_the_limits(string preset)
    {
        var design = Design.Preset(preset);
        var (reduced, full, at) = (design.Reduce(), design.Evaluate(), design.NominalInputs);
        Assert.True(reduced.Error is { PowerErrorPct: <= 2, CostPct: <= 0.3 }, reduced.Error.ToString());
        Assert.InRange(full["open_circuit_v"], 0, reduced.Unit.Converter.MaxInputV);
        Assert.InRange(full["current_a"], 0, reduced.Unit.Converter.MaxInputA);
        Assert.True(reduced.Unit.Model is { HotMassJPerK: > 0, ColdMassJPerK: > 0 });

        reduced.Unit.HotPump.Fitted = false;
        Near.Relative(full["power_w"], UnitOptimum.Solve(reduced.Unit, at.HotInC, at.ColdInC, at.ColdFlowKgS).PMaxW, 0.02);
    }

    [Fact]
    public void A_single_stage_of_constant_materials_keeps_the_limits_unless_its_pumps_are_far_from_cubic()
    {
        var designs = Designs.Varied(35, factor: 1.6, seed: 9).Where(design => design.Name != "oven-flat-legs");
        Assert.All(designs.Select(design => design.With(Change.Of("layout.stages", 1))), design =>
        {
            var (_, error, warnings) = design.Reduce();
            Assert.InRange(error.PowerErrorPct, 0, 2);
            if (!error.Pass)
            {
                Assert.Equal(Family.Microchannel, design.Family);
                Assert.Contains(warnings, warning => warning.Message.Contains("it keeps them with operating_range", StringComparison.Ordinal));
            }
        });
    }

    [Fact]
    public void The_oven_design_reduces_to_the_oven_unit()
    {
        var (unit, oven) = (Design.Preset("oven-gen1").Reduce().Unit, UnitFile.Preset("oven"));
        Near.Relative(oven.Model.SeebeckVPerK, unit.Model.SeebeckVPerK, 1e-3);
        Near.Relative(oven.Model.TegKPerW, unit.Model.TegKPerW, 0.01);
        Near.Relative(oven.Model.HotKPerW, unit.Model.HotKPerW, 0.01);
        Near.Relative(oven.Model.ColdFilmKPerW, unit.Model.ColdFilmKPerW + unit.Model.ColdKPerW, 0.05);
        Near.Relative(oven.Pump.MaxPowerW, unit.Pump.MaxPowerW, 0.01);
        Assert.Equal((Topology.Buck, 12), (unit.Converter.Topology, unit.Battery.NominalV));
    }

    [Fact]
    public void A_range_that_straight_lines_cannot_span_is_a_miss_with_advice_that_works()
    {
        var design = Designs.Of("oven-flat-legs", "operating_range=null");
        var reduced = design.Reduce();
        Assert.False(reduced.Error.Pass);
        var advice = Assert.Single(reduced.Warnings).Message;
        Assert.True(design.With(Change.Of("operating_range", advice[advice.IndexOf('{', StringComparison.Ordinal)..])).Reduce().Error.Pass);
    }

    [Theory]
    [InlineData("oven-couple", "name=couple", "converter range")]
    [InlineData("oven-gen2", "layout.wiring=per_row", "per-row wiring")]
    [InlineData("micro-tehex2", "cold.pump.idle_power_w=0.4", "net power")]
    public void What_a_unit_file_cannot_do_is_said(string preset, string change, string warning) =>
        Assert.Contains(Designs.Of(preset, change).Reduce().Warnings, found => found.Name == warning);
}
