using Teg.Common;
using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Simulation.Heat;
using Teg.Simulation.Injection;
using Teg.Simulation.Plants;
using Teg.Simulation.Running;

namespace Teg.Simulation.Tests;

public class PlantTests
{
    private readonly Outputs _running = new() { Enable = true, Duty = 0.22, Pump = 0.5, Load = true };

    [Fact]
    public void The_battery_gets_what_the_pump_the_load_and_the_dump_load_leave()
    {
        var plant = Oven(unit => unit.DumpLoad.ResistanceOhm = 6).Inject(new PlantFault { Kind = FaultKind.Load, Value = 12 });
        _running.Dump = 0.5;
        plant.Advance(60, _running);
        var before = plant.Energy;
        plant.Advance(0.1, _running);

        var (busV, convertedW) = (plant.BatteryV, plant.Energy.Since(before).ConvertedWh * 36000);
        Assert.InRange(convertedW / plant.GrossW, 0.92, 0.98);
        Assert.Equal(convertedW - 2.7375 - busV * busV / 12 - 0.5 * busV * busV / 6, busV * plant.BatteryA, 0.01);
    }

    [Fact]
    public void Without_its_battery_the_output_rises_to_the_clamp_and_then_bleeds_away()
    {
        var plant = Oven(options: new PlantOptions { ClampV = 15.5 }).Inject(new PlantFault { Kind = FaultKind.BatteryRemoved });
        plant.Advance(0.1, _running);
        Assert.Equal((15.5, 0), (plant.BatteryV, plant.BatteryA));

        plant.Advance(20, new Outputs());
        Assert.InRange(plant.BatteryV, 0, 0.1);
    }

    [Theory]
    [InlineData(Chemistry.LeadAcid, 12, 14.4)]
    [InlineData(Chemistry.Flooded, 24, 28.8)]
    [InlineData(Chemistry.Agm, 12, 14.4)]
    [InlineData(Chemistry.Gel, 48, 57.6)]
    [InlineData(Chemistry.LiFePo4, 12, 14.4)]
    [InlineData(Chemistry.LiIon, 48, 54.6)]
    public void A_battery_passes_its_charging_voltage_only_when_nearly_full(Chemistry chemistry, double nominalV, double fullV)
    {
        var battery = Oven(unit => (unit.Battery.Chemistry, unit.Battery.NominalV) = (chemistry, nominalV)).Battery;
        var seconds = 0;
        for (; battery.EmfV + 10 * battery.ResistanceOhm < fullV && seconds < 36000; seconds++)
        {
            battery.Advance(1, 10);
        }

        Assert.InRange(battery.StateOfCharge, 0.85, 1);
        Assert.Equal(0.5 + seconds / 36000.0, battery.StateOfCharge, 1e-9);
    }

    [Fact]
    public void A_pump_needs_a_push_to_start_and_stalls_when_run_too_slowly()
    {
        var plant = Oven().StartCold();
        double FlowAt(double command)
        {
            plant.Advance(60, new Outputs { Pump = command });
            return Math.Round(plant.Pump.FlowKgS / 0.14, 6);
        }

        Assert.Equal([0, 1, 0.25, 0.15, 0, 0], new[] { 0.25, 1, 0.25, 0.15, 0.12, 0.25 }.Select(FlowAt));
    }

    [Theory]
    [InlineData(true, 0, 70)]
    [InlineData(false, 150, 200)]
    public void The_bypass_cools_the_junction_only_where_there_is_a_damper(bool hasDamper, double leastC, double mostC)
    {
        var plant = Oven(options: new PlantOptions { HasDamper = hasDamper });
        _running.Bypass = true;
        plant.Advance(600, _running);

        Assert.InRange(plant.Thermal.HotJunctionC, leastC, mostC);
    }

    [Fact]
    public void Duties_within_one_pwm_step_draw_the_same_current()
    {
        var plant = Oven(options: new PlantOptions { PwmSteps = 100 });
        double CurrentAt(double duty)
        {
            plant.Advance(0, new Outputs { Enable = true, Duty = duty });
            return Math.Round(plant.TegA, 4);
        }

        Assert.Equal(CurrentAt(0.216), CurrentAt(0.224));
        Assert.True(CurrentAt(0.226) > CurrentAt(0.224));
    }

    [Fact]
    public void Noise_has_the_stated_size_and_follows_the_seed()
    {
        double[] Voltages(int seed) => Sample(Oven(options: new PlantOptions { Seed = seed }), Readings.TegV, 4000, 0);
        var (trueV, readings) = (Oven().TegV, Voltages(1));

        Near.Relative(0.003 * trueV, Math.Sqrt(readings.Average(reading => Math.Pow(reading - trueV, 2))), 0.05);
        Assert.Equal(readings, Voltages(1));
        Assert.NotEqual(readings, Voltages(2));
    }

    [Theory]
    [InlineData(FaultKind.SensorOpen, null, new[] { 100, double.NaN, double.NaN, 130 })]
    [InlineData(FaultKind.SensorStuck, null, new double[] { 100, 100, 100, 130 })]
    [InlineData(FaultKind.SensorStuck, 85.0, new double[] { 100, 85, 85, 130 })]
    [InlineData(FaultKind.SensorOffset, 5.0, new double[] { 100, 115, 125, 130 })]
    [InlineData(FaultKind.SensorGain, 2.0, new double[] { 100, 220, 240, 130 })]
    [InlineData(FaultKind.SensorSpike, 50.0, new double[] { 100, 160, 120, 130 })]
    public void A_sensor_fault_lasts_its_time(FaultKind kind, double? value, double[] expected)
    {
        var ramp = new HeatProfile(10, timeS => new HeatSource(100 + 10 * timeS, 8));
        var plant = new Plant(UnitFile.Preset("oven"), ramp, new PlantOptions { Sensors = SensorOptions.Exact })
            .Inject(new PlantFault { Kind = kind, Sensor = "hot_in_c", AtS = 1, ForS = 2, Value = value });

        Assert.Equal(expected, Sample(plant, Readings.HotInC, 4, 1));
    }

    [Theory]
    [InlineData(FaultKind.LostString, 2, 0.5, 0.56)]
    [InlineData(FaultKind.ResistanceRise, 1.25, 0.79, 0.83)]
    [InlineData(FaultKind.SeebeckLoss, 0.9, 0.8, 0.84)]
    [InlineData(FaultKind.HotFouling, 1.5, 0.68, 0.75)]
    [InlineData(FaultKind.ColdFouling, 2, 0.8, 0.87)]
    [InlineData(FaultKind.WornPump, 0.5, 0.85, 0.92)]
    public void Wear_lowers_the_optimum_that_is_found(FaultKind kind, double value, double leastShare, double mostShare)
    {
        var plant = Oven().Inject(new PlantFault { Kind = kind, Value = value });
        plant.Advance(1, _running);

        Assert.InRange(plant.Optimum().NetW / Oven().Optimum().NetW, leastShare, mostShare);
    }

    [Fact]
    public void The_optimum_keeps_within_the_converters_current_limit() =>
        Assert.Equal(1, Oven(unit => unit.Converter.MaxInputA = 1).Optimum().CurrentA, 1e-9);

    [Fact]
    public void A_tick_of_firmware_and_plant_allocates_nothing()
    {
        var plant = Oven().Inject(new PlantFault { Kind = FaultKind.HotFouling, Value = 1.2, RampS = 100 })
            .Inject(new PlantFault { Kind = FaultKind.SensorOffset, Sensor = "hot_out_c", Value = 1 });
        var loop = new ClosedLoop(plant, new FirmwareController(plant.Unit));
        loop.Run(10);
        var before = GC.GetAllocatedBytesForCurrentThread();
        loop.Run(100);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static Plant Oven(Action<UnitSettings>? change = null, PlantOptions? options = null)
    {
        var unit = UnitFile.Preset("oven");
        change?.Invoke(unit);
        return new Plant(unit, HeatProfile.Steady(265, 8), options);
    }

    private static double[] Sample(Plant plant, int sensor, int count, double everyS)
    {
        var (readings, values) = (new Readings(), new double[count]);
        for (var i = 0; i < count; i++)
        {
            plant.Read(readings);
            values[i] = readings.IsValid(sensor) ? readings.Value[sensor] : double.NaN;
            plant.Advance(everyS, new Outputs { Pump = 1 });
        }

        return values;
    }
}
