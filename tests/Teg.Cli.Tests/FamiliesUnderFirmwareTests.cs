using Teg.Model.Messages;
using Teg.Physics;
using Teg.Physics.Files;
using Teg.Simulation.Heat;
using Teg.Simulation.Plants;
using Teg.Simulation.Running;

namespace Teg.Cli.Tests;

/// <summary>Each design's full model as the plant, and the firmware told only its reduced unit file.</summary>
public class FamiliesUnderFirmwareTests
{
    [Theory]
    [InlineData("oven-gen1")]
    [InlineData("oven-gen2")]
    [InlineData("oven-flat-legs")]
    [InlineData("micro-tehex2")]
    [InlineData("micro-best")]
    [InlineData("liquid-tellg")]
    [InlineData("liquid-cascade")]
    [InlineData("exhaust-rig")]
    [InlineData("exhaust-pins-jets")]
    [InlineData("wick-prototype")]
    [InlineData("wick-nominal")]
    public void The_firmware_holds_a_design_at_its_settled_optimum_without_a_fault(string preset)
    {
        var loop = Loop(Design.Preset(preset), plant => plant.StartAtOptimum());
        var faults = Faults.None;
        loop.Run(300, running => faults |= running.Outputs.Faults);
        var share = loop.Run(600, running => faults |= running.Outputs.Faults).MeanNetW / loop.Plant.Optimum().NetW;
        Assert.Equal(Faults.None, faults);
        Assert.InRange(share, 0.995, 1.005);
    }

    [Theory]
    [InlineData("wick-prototype")]
    [InlineData("wick-nominal")]
    public void A_wick_that_dries_raises_an_alarm_that_outlasts_the_heat(string preset)
    {
        const double EmptyAtS = 300;
        var design = Design.Preset(preset).With(Change.Of("cold.exchanger.leak_ml_per_h", 18 * 3600 / EmptyAtS));
        var profile = new HeatProfile(4000, timeS => new HeatSource(timeS < 2000 ? 300 : 25, 25));
        var loop = Loop(design, plant => plant.StartAtOptimum(), profile);
        var alarmS = loop.RunUntil(running => running.Outputs.Faults.HasFlag(Faults.DryOut), 1500);
        Assert.InRange(alarmS.GetValueOrDefault(), EmptyAtS, 1500);
        loop.Run(3000);
        Assert.InRange(loop.Plant.Thermal.HotJunctionC, 25, 27);
        Assert.True(loop.Outputs.Faults.HasFlag(Faults.DryOut));
    }

    [Theory]
    [InlineData("cold.exchanger.wind_m_per_s=1")]
    [InlineData("cold.exchanger.wind_m_per_s=0.1")]
    [InlineData("cold.exchanger.wick.nanoparticles=false")]
    public void A_wet_wick_warms_up_from_cold_without_the_alarm(string change)
    {
        // In still air the time constant is 1000 s, and the shell ends above the usual 80 °C, where the damper would cut the heat.
        var loop = Loop(Design.Preset("wick-nominal").With(Change.Parse(change), Change.Of("unit.max_coolant_c", 95)), plant => plant.StartCold());
        loop.Run(6000);
        Assert.False(loop.Outputs.Faults.HasFlag(Faults.DryOut));
        Assert.InRange(loop.Run(300).MeanNetW / loop.Plant.Optimum().NetW, 0.99, 1.01);
    }

    private static ClosedLoop Loop(Design design, Func<Plant, Plant> start, HeatProfile? profile = null)
    {
        var (unit, at) = (design.Reduce().Unit, design.NominalInputs);
        var plant = new Plant(unit, profile ?? HeatProfile.Steady(at.HotInC, at.ColdInC), new PlantOptions { HoldCharge = true }, design.CreatePlant());
        return new ClosedLoop(start(plant), new FirmwareController(unit));
    }
}
