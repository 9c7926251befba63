using CsCheck;
using Teg.Common;
using Teg.Model.Messages;
using Teg.Physics.Dynamics;
using Teg.Simulation.Heat;
using Teg.Simulation.Plants;
using Teg.Simulation.Running;

namespace Teg.Simulation.Tests;

public class ThermalPlantTests
{
    private static readonly ThermalInputs OvenInputs = new(265, 8, 0.07);

    [Fact]
    public void The_oven_settles_at_its_published_operating_point()
    {
        var plant = new Plant(UnitFile.Preset("oven"), HeatProfile.Steady(265, 8));
        var best = new OptimumSearch(plant).AtFlow(plant.Profile.At(0), 0.5);
        plant.Thermal.Settle(best.CurrentA, OvenInputs);

        Near.Relative(79.2, best.GrossW, 0.003, "power");
        Near.Relative(41.4, best.VoltageV / best.CurrentA, 0.005, "load");
        Assert.Equal(171.9, plant.Thermal.HotJunctionC, 0.3);
        Assert.Equal(41.2, plant.Thermal.ColdJunctionC, 0.3);
        Assert.Equal(179.8, plant.Thermal.HotOutC, 0.3);
        Assert.Equal(20.9, plant.Thermal.ColdOutC, 0.1);
    }

    [Fact]
    public void The_ovens_best_flow_is_the_one_with_most_net_power()
    {
        var best = new Plant(UnitFile.Preset("oven"), HeatProfile.Steady(265, 8)).Optimum();

        Near.Relative(0.080, best.PumpCommand * 0.14, 0.04, "flow");
        Near.Relative(76.7, best.NetW, 0.003, "net power");
    }

    [Fact]
    public void Temperature_slopes_settle_as_the_reduced_model_says()
    {
        var unit = UnitFile.Preset("oven");
        (unit.Model.SeebeckPerK, unit.Model.ResistancePerK) = (0.001, 0.004);

        Near.Relative(UnitOptimum.Solve(unit, 265, 8).NetPowerW, new Plant(unit, HeatProfile.Steady(265, 8)).Optimum().NetW, 1e-4);
    }

    [Fact]
    public void Stepping_ends_where_settling_does()
    {
        var stepped = new LumpedThermalPlant(UnitFile.Preset("oven"));
        var settled = stepped.Copy();
        settled.Settle(1.4, OvenInputs);
        for (var step = 0; step < 3000; step++)
        {
            stepped.Advance(1, 1.4, OvenInputs);
        }

        Assert.Equal(settled.EmfV, stepped.EmfV, 1e-6);
    }

    [Fact]
    public void Settled_heat_in_is_heat_out_plus_power()
    {
        var plant = new LumpedThermalPlant(UnitFile.Preset("oven"));
        plant.Settle(1.4, OvenInputs);

        var powerW = (plant.EmfV - 1.4 * plant.ResistanceOhm) * 1.4;
        Assert.Equal((265 - plant.HotOutC) * 0.044 * 1030, (plant.ColdOutC - 8) * 0.07 * 4186 + powerW, 1e-6);
    }

    [Fact]
    public void A_stopped_pump_boils_the_ovens_water_within_minutes()
    {
        var plant = new Plant(UnitFile.Preset("oven"), HeatProfile.Steady(265, 8)).StartAtOptimum();
        while (plant.Thermal.ColdOutC < 100 && plant.TimeS < 1000)
        {
            plant.Advance(1, new Outputs());
        }

        Assert.InRange(plant.TimeS, 100, 300);
    }

    [Fact]
    public void No_step_or_outside_resistance_takes_a_junction_outside_the_inlets()
    {
        var resistance = AnyOf(0, 1e-12, 1e-4, 0.02, 5);
        Gen.Select(resistance, resistance, AnyOf(1e-4, 0.1, 10, 1e6), AnyOf(0, 1e-6, 0.07)).Sample(
            (hotKPerW, coldKPerW, stepS, flowKgS) =>
            {
                var unit = UnitFile.Preset("oven");
                (unit.Model.HotKPerW, unit.Model.ColdFilmKPerW) = (hotKPerW, coldKPerW);
                (unit.Model.HotMassJPerK, unit.Model.ColdMassJPerK, unit.Model.CoolantMassJPerK) = (0, 0, 0);
                var plant = new LumpedThermalPlant(unit);
                for (var step = 0; step < 20; step++)
                {
                    plant.Advance(stepS, 0, OvenInputs with { ColdFlowKgS = flowKgS });
                    Assert.InRange(plant.HotJunctionC, 7.99, 265.01);
                    Assert.InRange(plant.ColdJunctionC, 7.99, 265.01);
                }
            },
            seed: "0000000000a1", iter: 200, threads: 1);
    }

    [Fact]
    public void Under_steady_heat_the_all_knowing_controller_holds_the_settled_optimum()
    {
        var plant = new Plant(UnitFile.Preset("oven"), HeatProfile.Steady(265, 8));

        Near.Relative(plant.Optimum().NetW, AllKnowingController.Run(plant, 100, warmUpS: 900).MeanNetW, 1e-4);
    }

    private static Gen<double> AnyOf(params double[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);
}
