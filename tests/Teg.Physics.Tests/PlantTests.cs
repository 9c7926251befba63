using Teg.Physics.Dynamics;
using Teg.Physics.Studies;

namespace Teg.Physics.Tests;

public class PlantTests
{
    public static TheoryData<string> Families => ["oven-flat-legs", "micro-best", "liquid-cascade", "exhaust-pins-jets", "wick-leaking"];

    [Theory]
    [MemberData(nameof(Families))]
    public void A_step_allocates_nothing(string preset)
    {
        var design = Design.Preset(preset);
        var (plant, inputs) = (design.CreatePlant(), design.NominalInputs);
        double Run(int steps)
        {
            var sum = 0.0;
            for (var step = 0; step < steps; step++)
            {
                plant.Advance(0.1, plant.EmfV / (2 * plant.ResistanceOhm), inputs with { ColdFlowKgS = inputs.ColdFlowKgS * (1 + 0.01 * (step % 2)) });
                sum += plant.HotJunctionC + plant.ColdJunctionC + plant.HotOutC + plant.ColdOutC + plant.RejectedHeatW;
            }

            return sum;
        }

        Run(3);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var total = Run(200);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.True(double.IsFinite(total));
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_copy_runs_on_exactly_as_its_original_and_apart_from_it(string preset)
    {
        var design = Design.Preset(preset);
        var plant = design.CreatePlant();
        plant.Advance(400.25, 0, design.NominalInputs);
        plant.Advance(0.2, 0, design.NominalInputs);
        var (copy, emfV) = (plant.Copy(), plant.EmfV);
        copy.Advance(0.3, 0.01, design.NominalInputs);
        Assert.Equal(emfV, plant.EmfV);
        plant.Advance(0.3, 0.01, design.NominalInputs);
        Assert.Equal((plant.EmfV, plant.ColdOutC), (copy.EmfV, copy.ColdOutC));
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Without_flow_or_heat_every_temperature_stays_between_the_inlets(string preset)
    {
        var design = Design.Preset(preset);
        var (plant, at) = (design.CreatePlant(), design.NominalInputs);
        foreach (var inputs in new[] { at with { ColdFlowKgS = 0 }, at with { HotFlowKgS = 0, ColdFlowKgS = 0 }, at with { HotInC = at.ColdInC } })
        {
            foreach (var stepS in new[] { 0.02, 5, 1e5 })
            {
                plant.Advance(stepS, 0, inputs);
                AssertBetweenInlets(plant, at);
            }

            plant.Settle(0, inputs);
            AssertBetweenInlets(plant, at);
        }
    }

    [Fact]
    public void The_heat_that_a_cooling_plant_gives_up_is_what_its_masses_held()
    {
        var design = Design.Preset("wick-prototype");
        var (plant, off) = (design.CreatePlant(), design.NominalInputs with { HotInC = 25 });
        plant.Settle(0, design.NominalInputs);
        var heldJ = 60 * (plant.HotJunctionC - 25) + 10 * (plant.ColdJunctionC - 25) + 195 * (plant.ColdOutC - 25);
        var givenJ = 0.0;
        for (var second = 0; second < 6000; second++)
        {
            plant.Advance(1, 0, off);
            givenJ += plant.RejectedHeatW;
        }

        Near.Relative(heldJ, givenJ, 1e-4);
    }

    [Fact]
    public void A_stopped_pump_boils_the_oven_units_water_within_minutes()
    {
        var design = Design.Preset("oven-gen1");
        var (plant, stalled) = (design.CreatePlant(), design.NominalInputs with { ColdFlowKgS = 0 });
        plant.Settle(1.38, design.NominalInputs);
        plant.Advance(60, 1.38, stalled);
        Assert.InRange(plant.ColdOutC, 25, 100);
        plant.Advance(540, 0, stalled);
        Assert.InRange(plant.ColdOutC, 100, 265);
    }

    [Fact]
    public void A_wick_dries_only_once_its_reservoir_is_empty()
    {
        Assert.Null(WarmUp.Run(Design.Preset("wick-nominal"), 3000).DryAtS);

        // Five minutes of leak, then 15 W halves the 2.6 g of water in the pores.
        Near.Relative(300 + Math.Log(2) * 2.585e-3 * 2392940 / 15, WarmUp.Run(Design.Preset("wick-leaking"), 3000).DryAtS!.Value, 0.1);
    }

    private static void AssertBetweenInlets(IThermalPlant plant, ThermalInputs at) => Assert.All(
        [plant.HotJunctionC, plant.ColdJunctionC, plant.HotOutC, plant.ColdOutC], celsius => Assert.InRange(celsius, at.ColdInC - 1e-4, at.HotInC + 1e-4));
}
