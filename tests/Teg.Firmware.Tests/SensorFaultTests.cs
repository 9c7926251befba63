using Teg.Firmware.Core;
using Teg.Firmware.Tests.Support;
using Teg.Model.Messages;
using Teg.Simulation.Heat;
using Teg.Simulation.Injection;
using Teg.Simulation.Plants;
using Teg.Simulation.Running;

namespace Teg.Firmware.Tests;

public class SensorFaultTests
{
    private static readonly PlantOptions Noiseless = Rig.Usual with { Sensors = SensorOptions.Exact };

    [Theory]
    [InlineData("v_teg", 40)]
    [InlineData("v_teg", -40)]
    [InlineData("i_teg", 1)]
    [InlineData("i_teg", 3)]
    [InlineData("i_teg", -1.3)]
    [InlineData("v_bat", 5)]
    [InlineData("v_bat", -8)]
    [InlineData("i_bat", 40)]
    [InlineData("hot_in_c", 900)]
    [InlineData("cold_in_c", 90)]
    [InlineData("cold_out_c", 90)]
    [InlineData("p_pump_w", 30)]
    public void Lone_spikes_neither_trip_nor_turn_the_tracker_nor_add_energy(string sensor, double size)
    {
        var rig = Rig.Oven().Inject(FaultKind.SensorSpike, size, sensor: sensor, everyS: 2.3);
        var best = rig.Plant.Optimum();
        rig.Throughout(300, () => rig.LoadShare(best.PeltierOhm) > 0.995 && Math.Abs(rig.Outputs.Pump - best.PumpCommand) < 0.03);
        Assert.Equal(Faults.None, rig.FaultsSeen);
        Near.Relative(rig.Plant.Energy.GrossWh, rig.Core.Retained.GrossWh, 0.004);
        Near.Relative(rig.Plant.Energy.PumpWh, rig.Core.Retained.PumpWh, 0.03);
    }

    [Theory]
    [InlineData("v_teg", 120)]
    [InlineData("i_teg", -2)]
    public void A_lone_spike_past_a_hard_limit_costs_one_tick_and_raises_no_fault(string sensor, double size)
    {
        var rig = Rig.Oven().Inject(FaultKind.SensorSpike, size, sensor: sensor);
        var (duty, ticksOff) = (rig.Outputs.Duty, 0);
        rig.Throughout(10, () => (ticksOff += rig.Outputs.Enable ? 0 : 1) <= 1 && Math.Abs(rig.Outputs.Duty / duty - 1) < 0.04);
        Assert.Equal((1, Faults.None), (ticksOff, rig.FaultsSeen));
    }

    [Theory]
    [InlineData("v_bat", 5, Faults.BatteryOverVoltage)]
    [InlineData("i_teg", 3, Faults.InputOverCurrent)]
    public void A_sustained_excursion_trips_on_its_second_sample(string sensor, double size, Faults fault)
    {
        var rig = Rig.Oven().Inject(FaultKind.SensorOffset, size, sensor: sensor);
        rig.Loop.Tick();
        rig.Loop.Tick();
        Assert.True(rig.Has(fault) && !rig.Outputs.Enable, rig.ToString());
    }

    [Theory]
    [InlineData(FaultKind.SensorOpen, null, 1.5)]
    [InlineData(FaultKind.SensorStuck, 0.0, 1.5)]
    [InlineData(FaultKind.SensorStuck, 85.0, 1.5)]
    [InlineData(FaultKind.SensorStuck, -127.0, 1.5)]
    [InlineData(FaultKind.SensorStuck, 2047.75, 1.5)]
    [InlineData(FaultKind.SensorStuck, null, 25)]
    [InlineData(FaultKind.SensorGain, 0.08, 70)]
    public void A_lost_hot_probe_is_published_as_failed_while_tracking_goes_on_with_more_flow(FaultKind kind, double? value, double withinS)
    {
        var rig = Rig.Oven().Run(60).Inject(kind, value, forS: 200, sensor: "hot_in_c");
        var best = rig.Plant.Optimum();
        rig.Within(withinS, () => rig.Has(Faults.HotInSensor)).Run(2);
        Assert.False(rig.Core.Estimates.IsValid(Estimates.ModelW));
        rig.Throughout(100, () => rig.LoadShare(best.PeltierOhm) > 0.995 && rig.Outputs.Pump > 1.1 * best.PumpCommand
            && rig.Core.Checked.Status[Readings.HotInC] == ValueStatus.Failed);
        rig.Within(110, () => rig.Outputs.Faults == Faults.None);
        Assert.Equal(Faults.HotInSensor, rig.FaultsSeen);
        Assert.True(rig.Run(300).NetShare(300) > 0.998);
    }

    [Theory]
    [InlineData("cold_in_c", FaultKind.SensorOpen, null, 1)]
    [InlineData("cold_out_c", FaultKind.SensorOpen, null, 1)]
    [InlineData("cold_out_c", FaultKind.SensorStuck, 0.0, 1)]
    [InlineData("cold_in_c", FaultKind.SensorStuck, 85.0, 1)]
    [InlineData("cold_out_c", FaultKind.SensorStuck, null, 25)]
    [InlineData("cold_out_c", FaultKind.SensorOffset, -30.0, 70)]
    public void A_lost_coolant_probe_means_full_flow(string sensor, FaultKind kind, double? value, double withinS)
    {
        var rig = Rig.Oven().Run(60).Inject(kind, value, forS: 200, sensor: sensor);
        var fault = (Faults)(1 << Array.IndexOf(Readings.Names, sensor));
        rig.Within(withinS, () => rig.Has(fault)).Throughout(100, () => rig.Outputs is { Pump: 1, State: ControlState.Tracking });
        rig.Within(110, () => rig.Outputs is { Faults: Faults.None, Pump: < 0.7 });
    }

    [Theory]
    [InlineData(Readings.TegV)]
    [InlineData(Readings.TegA)]
    [InlineData(Readings.BatteryV)]
    [InlineData(Readings.BatteryA)]
    [InlineData(Readings.ColdOutC)]
    public void Single_read_errors_are_ridden_through(int sensor)
    {
        var (rig, tick) = (Rig.Oven(), 0);
        rig.Tamper = readings => readings.Status[sensor] = ++tick % 11 == 0 ? ValueStatus.Failed : ValueStatus.Valid;
        Assert.True(rig.Throughout(60, () => rig.Outputs is { Enable: true, Faults: Faults.None }).NetShare(300) > 0.999);
    }

    [Theory]
    [InlineData("v_teg")]
    [InlineData("i_teg")]
    [InlineData("v_bat")]
    public void Repeated_errors_stop_the_converter_and_reset_the_chip(string sensor)
    {
        var rig = Rig.Oven().Inject(FaultKind.SensorOpen, forS: 12, sensor: sensor);
        rig.Within(0.5, () => rig.Outputs.State == ControlState.SensorFault).Throughout(11, () => rig.Outputs is { Enable: false, Pump: > 0.4 });
        Assert.InRange(rig.SensorResets, 2, 3);
        rig.Within(3, () => rig.Outputs is { State: ControlState.Tracking, Faults: Faults.None });
    }

    [Theory]
    [InlineData("i_teg", 0.0, true)]
    [InlineData("i_teg", 0.0, false)]
    [InlineData("i_teg", null, true)]
    [InlineData("i_teg", null, false)]
    [InlineData("i_teg", 0.8, true)]
    [InlineData("v_teg", 0.0, true)]
    [InlineData("v_teg", null, true)]
    [InlineData("v_teg", null, false)]
    public void An_electrical_sensor_that_answers_but_is_dead_stops_the_converter_until_it_is_shown_to_work(string sensor, double? value, bool noisy)
    {
        var rig = Rig.Oven(options: noisy ? Rig.Usual : Noiseless).Inject(FaultKind.SensorStuck, value, forS: 120, sensor: sensor);
        var fault = (Faults)(1 << Array.IndexOf(Readings.Names, sensor));
        rig.Within(4, () => rig.Has(fault) && !rig.Outputs.Enable);
        var onS = 0.0;
        rig.Throughout(110, () => rig.Has(fault) && rig.Plant.TegA < 2 && (onS += rig.Outputs.Enable ? rig.Loop.ElapsedS : 0) < 5);
        Assert.True(rig.SensorResets > 0);
        rig.Within(45, () => rig.Outputs is { State: ControlState.Tracking, Faults: Faults.None });
        Assert.Equal(fault, rig.FaultsSeen);
        Assert.True(rig.Run(400).NetShare(200) > 0.998);
    }

    [Fact]
    public void A_chip_that_freezes_both_voltage_and_current_is_found()
    {
        var rig = Rig.Oven().Inject(FaultKind.SensorStuck, sensor: "v_teg").Inject(FaultKind.SensorStuck, sensor: "i_teg");
        rig.Within(4, () => rig.Has(Faults.TegVoltageSensor | Faults.TegCurrentSensor)).Throughout(60, () => !rig.Outputs.Enable);
    }

    [Fact]
    public void A_stuck_battery_voltage_is_found_before_the_battery_is_overcharged()
    {
        var rig = Rig.Oven(unit => unit.Battery.CapacityAh = 30, new PlantOptions { StateOfCharge = 0.3 }).Inject(FaultKind.SensorStuck, sensor: "v_bat");
        rig.Throughout(9000, () => rig.Plant.BatteryV < 14.7);
        Assert.Equal((Faults.BatteryVoltageSensor, false), (rig.Outputs.Faults, rig.Outputs.Enable));
    }

    [Fact]
    public void A_dead_battery_current_sensor_is_reported_and_done_without()
    {
        var rig = Rig.Oven().Run(30).Inject(FaultKind.SensorStuck, 0, sensor: "i_bat");
        rig.Within(25, () => rig.Has(Faults.BatteryCurrentSensor)).Throughout(60, () => rig.Outputs.State == ControlState.Tracking);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(500)]
    public void Perfectly_constant_readings_are_not_called_stuck(int tickMs)
    {
        var core = new Controller(Units.Oven());
        var readings = new Readings();
        double[] line = [57.1, 1.39, 12.9, 5.8, 265.2, 180.1, 8, 20.9, 2.7];
        for (var i = 0; i < line.Length; i++)
        {
            readings.Set(i, line[i]);
        }

        for (var timeMs = 1200; timeMs < 900_000; timeMs += tickMs)
        {
            core.Tick(timeMs, readings);
            Assert.Equal((Faults.None, true), (core.Outputs.Faults, core.Outputs.Enable));
            Assert.InRange(core.Outputs.Duty, 0.2, 0.26);
        }

        Assert.Equal(ControlState.Tracking, core.Outputs.State);
        Assert.InRange(core.Outputs.Pump, 0.5, 0.65);
    }

    [Fact]
    public void Coarse_sensors_and_a_coarse_duty_raise_no_fault()
    {
        double[] steps = [0.25, 0.01, 0.02, 0.05, 0.25, 0.25, 0.0625, 0.0625, 0.1];
        var plant = new Plant(Units.Oven(), HeatProfile.Steps(8, 900, 265, 200, 20, 265), Noiseless with { PwmSteps = 128 }).StartCold();
        var rig = new Rig(plant, null, new TickTiming(100, 100)) { Tamper = readings => Round(readings.Value, steps) };
        Assert.Equal(Faults.None, rig.Run(4500).FaultsSeen);
        Assert.True(rig.NetShare(300) > 0.995);
    }

    private static void Round(double[] values, double[] steps)
    {
        for (var i = 0; i < steps.Length; i++)
        {
            values[i] = Math.Round(values[i] / steps[i]) * steps[i];
        }
    }
}
