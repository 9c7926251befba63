using Teg.Firmware.Tests.Support;
using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Simulation.Electrical;
using Teg.Simulation.Heat;
using Teg.Simulation.Plants;
using Teg.Simulation.Running;

namespace Teg.Firmware.Tests;

/// <summary>Shares of the optimum over the whole range of units. No run may raise a fault.</summary>
[Trait("Size", "Long")]
public class TrackingTests
{
    private static readonly int[] Temperatures = [Readings.HotInC, Readings.HotOutC, Readings.ColdInC, Readings.ColdOutC];

    private readonly Shares _shares = new();

    [Theory]
    [InlineData(0, 100, 100, false)]
    [InlineData(0.002, 70, 130, false)]
    [InlineData(0.005, 70, 130, false)]
    [InlineData(0.005, 70, 130, true)]
    [InlineData(0.005, 20, 500, false)]
    [InlineData(0.005, 500, 500, true)]
    [InlineData(0.005, 20, 20, true)]
    public void Steady_heat_with_the_right_model_holds_99_9(double noise, int leastMs, int mostMs, bool lagging)
    {
        foreach (var unit in Units.Range().Where((_, index) => mostMs > 20 || index % 4 == 1))
        {
            var rig = new Rig(Rig.Steady(unit, Noisy(noise)).StartAtOptimum(), null, new TickTiming(leastMs, mostMs)) { Lagging = lagging };
            _shares.Add(rig, rig.Run(300).NetShare(900));
        }

        _shares.AssertAtLeast(0.999);
    }

    [Theory]
    [InlineData(1.4, 1.4, 1.4, 1.4)]
    [InlineData(0.6, 0.6, 0.6, 0.6)]
    [InlineData(1.4, 0.6, 0.6, 0.6)]
    [InlineData(0.6, 1.4, 1.4, 1.4)]
    [InlineData(1.4, 1.4, 0.6, 0.6)]
    [InlineData(0.6, 0.6, 1.4, 1.4)]
    public void Resistances_40_percent_off_hold_99_5_after_ten_minutes_where_the_heat_is_measured(double ohm, double teg, double hot, double cold)
    {
        foreach (var unit in Units.Range().Where(unit => unit.Pump.Fitted))
        {
            var rig = new Rig(Rig.Steady(unit, Noisy(0.005)).StartAtOptimum(), unit.Misjudged(ohm, teg, hot, cold));
            _shares.Add(rig, rig.Run(600).NetShare(1800));
        }

        _shares.AssertAtLeast(0.995);
    }

    [Theory]
    [InlineData(1.4, 1.4, 1.4, 1.4)]
    [InlineData(0.6, 0.6, 0.6, 0.6)]
    [InlineData(1.4, 1, 0.6, 1.4)]
    [InlineData(0.6, 1, 1.4, 0.6)]
    public void Any_resistances_40_percent_off_hold_99_5_over_a_day(double ohm, double teg, double hot, double cold)
    {
        foreach (var unit in Units.Range().Where((unit, index) => index % 6 >= 4 || index == 1))
        {
            var rig = new Rig(Rig.Steady(unit, Noisy(0.005)).StartAtOptimum(), unit.Misjudged(ohm, teg, hot, cold), new TickTiming(400, 500));
            _shares.Add(rig, rig.NetShare(86400));
        }

        _shares.AssertAtLeast(0.995);
    }

    [Theory]
    [InlineData("swing")]
    [InlineData("steps")]
    public void Changing_heat_holds_99_5_of_a_controller_that_knows_the_plant(string kind)
    {
        var profile = kind == "swing" ? HeatProfile.Swing(180, 45, 300, Units.ColdC) : HeatProfile.Steps(Units.ColdC, 240, 200, 140, 230, 170, 215);
        foreach (var unit in Units.Range())
        {
            var rig = new Rig(new Plant(unit, profile, Noisy(0.005)).StartAtOptimum());
            var best = AllKnowingController.Run(new Plant(unit, profile, Rig.Usual with { PwmSteps = 0 }).StartAtOptimum(), 1200, warmUpS: 60);
            _shares.Add(rig, rig.Run(60).Loop.Run(1200).MeanNetW / best.MeanNetW);
        }

        _shares.AssertAtLeast(0.995);
    }

    [Fact]
    public void With_only_voltage_and_current_sensors_it_still_holds_99_5()
    {
        var sensors = new SensorOptions { NoiseShare = 0.005, Fitted = [Readings.TegV, Readings.TegA, Readings.BatteryV] };
        foreach (var unit in Units.Range())
        {
            var rig = new Rig(Rig.Steady(unit, Rig.Usual with { Sensors = sensors }).StartAtOptimum());
            _shares.Add(rig, rig.Run(300).NetShare(2400));
        }

        _shares.AssertAtLeast(0.995);
    }

    [Fact]
    public void Without_temperatures_the_probes_alone_correct_a_wrong_model()
    {
        var options = Rig.Usual with { Sensors = new SensorOptions().Without(Temperatures) };
        foreach (var factor in new[] { 0.6, 1.4 })
        {
            var unit = Units.Sized(Topology.Buck, 1, 5, 50);
            var rig = new Rig(Rig.Steady(unit, options).StartAtOptimum(), unit.Misjudged(1, factor, factor, factor));
            _shares.Add(rig, rig.Run(25000).NetShare(3600), $"x{factor}");
        }

        _shares.AssertAtLeast(0.995);
    }

    [Theory]
    [InlineData(100, 100, false, 1)]
    [InlineData(20, 20, true, 0.6)]
    [InlineData(70, 130, true, 1.4)]
    [InlineData(200, 200, true, 0.6)]
    [InlineData(20, 500, false, 1.4)]
    [InlineData(500, 500, false, 1)]
    [InlineData(500, 500, false, 0.6)]
    public void A_start_reaches_99_of_the_best_load_within_2_s(int leastMs, int mostMs, bool lagging, double ohm)
    {
        foreach (var unit in Units.Range())
        {
            var plant = Rig.Steady(unit, Noisy(0.005)).StartAtOptimum();
            var peltierOhm = plant.Optimum().PeltierOhm;
            var rig = new Rig(plant, unit.Misjudged(ohm, 1, 1, 1), new TickTiming(leastMs, mostMs)) { Lagging = lagging };
            var least = rig.Run(2).LoadShare(peltierOhm);
            rig.Run(10, () => least = Math.Min(least, rig.LoadShare(peltierOhm)));
            _shares.Add(rig, least);
        }

        _shares.AssertAtLeast(0.99);
    }

    [Theory]
    [InlineData(1.0, 8, 100)]
    [InlineData(0.45, 1, 0.1)]
    public void Unknown_losses_and_discontinuous_conduction_cost_no_tracking(double diodeV, double lossFactor, double inductanceFactor)
    {
        foreach (var unit in Units.Range())
        {
            var parts = ConverterParts.SizedFor(unit);
            parts = parts with { DiodeV = diodeV, InductorOhm = lossFactor * parts.InductorOhm, InductanceH = inductanceFactor * parts.InductanceH };
            var rig = new Rig(Rig.Steady(unit, Rig.Usual with { Converter = parts }).StartAtOptimum());
            _shares.Add(rig, rig.Run(600).NetShare(600));
        }

        _shares.AssertAtLeast(0.999);
    }

    [Theory]
    [InlineData(0.2, true, 300)]
    [InlineData(1, true, 300)]
    [InlineData(5, false, 300)]
    [InlineData(0.3, false, 12000)]
    public void Light_junctions_do_not_have_their_Peltier_resistance_counted_twice(double lagS, bool massesKnown, double learnS)
    {
        var told = Units.Sized(Topology.Buck, 1, 3, 20);
        var unit = told.With(light => light.Model.HotMassJPerK = light.Model.ColdMassJPerK = lagS * (1 / light.Model.TegKPerW + 1 / light.Model.HotKPerW));
        var rig = new Rig(Rig.Steady(unit).StartAtOptimum(), massesKnown ? unit : told);
        _shares.Add(rig, rig.Run(learnS).NetShare(600));
        _shares.AssertAtLeast(0.997);
    }

    private static PlantOptions Noisy(double share) => Rig.Usual with { Sensors = new SensorOptions { NoiseShare = share, FloorScale = share > 0 ? 1 : 0 } };
}
