using Teg.Firmware.Core;
using Teg.Firmware.Tests.Support;
using Teg.Model;
using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Simulation.Injection;
using Teg.Simulation.Running;

namespace Teg.Firmware.Tests;

public class TimeAndMemoryTests
{
    [Theory]
    [InlineData((1L << 31) - 60_000)]
    [InlineData((1L << 32) - 60_000)]
    [InlineData(-60_000)]
    [InlineData(long.MaxValue - 60_000)]
    public void The_clocks_start_changes_nothing(long startMs)
    {
        string Outcome(long ms)
        {
            var rig = Rig.Oven(timing: new TickTiming(StartMs: ms));
            rig.Core.Obey(new UnitCommand { Kind = CommandKind.Manual, Pump = 0.9, DurationS = 90 });
            rig.Run(85).Within(10, () => rig.Outputs.State == ControlState.Tracking).Run(30);
            return rig + rig.Core.Retained.ToJson();
        }

        Assert.Equal(Outcome(0), Outcome(startMs));
    }

    [Fact]
    public void Totals_match_the_plant_and_come_back_after_a_power_cut()
    {
        var rig = Rig.Oven().Run(1200);
        var (plant, totals) = (rig.Plant.Energy, rig.Core.Estimates.Value);
        Near.Relative(plant.GrossWh, totals[Estimates.GrossWh], 0.002);
        Near.Relative(plant.PumpWh, totals[Estimates.PumpWh], 0.01);
        Near.Relative(plant.NetWh, totals[Estimates.NetWh], 0.002);
        Near.Relative(plant.HeatWh, totals[Estimates.HeatWh], 0.02);

        var (saved, savedWh) = (rig.Core.Retained.ToJson(), rig.Core.Retained.GrossWh);
        rig.Run(30).Reboot(saved);
        Near.Relative(savedWh, rig.Core.Estimates.Value[Estimates.GrossWh], 1e-9);
        var afterWh = rig.Loop.Run(600).GrossWh;
        Near.Relative(savedWh + afterWh, rig.Core.Estimates.Value[Estimates.GrossWh], 0.002);
    }

    [Fact]
    public void What_was_learned_survives_a_restart_but_not_a_new_model()
    {
        var unit = Units.Sized(Topology.Buck, 1, 20, 20);
        var rig = new Rig(Rig.Steady(unit).StartAtOptimum(), unit.Misjudged(1, 0.6, 0.6, 0.6));
        var trueOhm = unit.Model.ResistanceOhm + rig.Plant.Optimum().PeltierOhm;
        double Estimate() => rig.Core.Estimates.Value[Estimates.EffectiveOhm] / trueOhm;

        rig.Run(20);
        Assert.InRange(Estimate(), 0.7, 0.88);
        rig.Run(900).Reboot().Run(20);
        Assert.InRange(Estimate(), 0.93, 1.07);
        rig.Core.ApplySettings(unit.Misjudged(1, 0.61, 0.6, 0.6));
        rig.Run(3);
        Assert.InRange(Estimate(), 0.7, 0.88);
    }

    [Theory]
    [InlineData("cold_out_c", FaultKind.SensorOffset, 10)]
    [InlineData("hot_in_c", FaultKind.SensorGain, 0.6)]
    [InlineData("p_pump_w", FaultKind.SensorGain, 20)]
    public void A_lying_sensor_teaches_little_and_nothing_that_outlasts_it(string sensor, FaultKind kind, double value)
    {
        var rig = Rig.Oven().Inject(kind, value, forS: 1800, sensor: sensor, rampS: 600);
        Assert.InRange(rig.Run(900).NetShare(800), 0.96, 1.001);
        Assert.InRange(rig.Run(900).NetShare(600), 0.999, 1.001);
    }

    [Theory]
    [InlineData(FaultKind.LostString, 2)]
    [InlineData(FaultKind.ResistanceRise, 1.3)]
    public void A_sudden_change_of_resistance_is_measured_within_a_minute(FaultKind kind, double value)
    {
        var rig = Rig.Oven().Run(600).Inject(kind, value).Run(60);
        Near.Relative(rig.Plant.Thermal.ResistanceOhm, rig.Core.Estimates.Value[Estimates.ResistanceOhm], 0.06);
        Assert.Equal(Faults.None, rig.FaultsSeen);
    }

    [Theory]
    [InlineData("""{"format_version":2}""", "format_version")]
    [InlineData("""{"e_gross_wh":1}""", "format_version")]
    [InlineData("""{"format_version":1,"learned":{"teg":0}}""", "learned.teg")]
    public void A_stored_state_that_cannot_be_trusted_is_refused(string json, string key) =>
        Assert.StartsWith(key, Assert.Throws<BadDataException>(() => RetainedState.Parse(json)).Message, StringComparison.Ordinal);
}
