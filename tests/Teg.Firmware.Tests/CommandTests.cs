using Teg.Firmware.Core;
using Teg.Firmware.Tests.Support;
using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Simulation.Injection;
using Teg.Simulation.Plants;

namespace Teg.Firmware.Tests;

public class CommandTests
{
    [Fact]
    public void Manual_outputs_are_obeyed_and_expire()
    {
        var rig = Rig.Oven();
        Assert.Null(rig.Core.Obey(new UnitCommand { Kind = CommandKind.Manual, DurationS = 60, Duty = 0.17, Pump = 0.8, Load = 0 }));
        rig.Run(2).Throughout(57, () => rig.Outputs is { State: ControlState.Manual, Duty: 0.17, Pump: 0.8, Load: false, Enable: true });
        rig.Within(3, () => rig.Outputs is { State: ControlState.Tracking, Load: true, Pump: < 0.7 });
        Assert.Equal(Faults.None, rig.FaultsSeen);
    }

    [Fact]
    public void Auto_ends_manual_control_at_once()
    {
        var rig = Rig.Oven();
        rig.Core.Obey(new UnitCommand { Kind = CommandKind.Manual, Duty = 0 });
        rig.Throughout(5, () => rig.Outputs is { State: ControlState.Manual, Enable: false });
        Assert.Null(rig.Core.Obey(new UnitCommand { Kind = CommandKind.Auto }));
        rig.Within(2, () => rig.Outputs.State == ControlState.Tracking);
    }

    [Fact]
    public void Manual_control_lifts_no_limit()
    {
        var rig = Rig.Oven(unit => unit.Converter.MaxInputA = 1.8);
        Assert.Null(rig.Core.Obey(new UnitCommand { Kind = CommandKind.Manual, Duty = 1, Pump = 0, Load = 1 }));
        rig.Throughout(500, () => rig.Plant.TegA < 1.85 && rig.Outputs.Pump >= 0.15 && rig.Plant.Thermal.ColdOutC < 80);
        Assert.Equal(ControlState.InputCurrentLimit, rig.Outputs.State);
        rig.Plant.Battery.StateOfCharge = 0;
        rig.Inject(FaultKind.BatteryDrain, 100).Within(60, () => !rig.Outputs.Load);
        Assert.Contains("battery is low", rig.Core.Obey(new UnitCommand { Kind = CommandKind.Manual, Load = 1 }), StringComparison.Ordinal);
    }

    [Fact]
    public void What_cannot_be_done_is_refused_with_the_reason()
    {
        var passive = new Controller(Units.Sized(Topology.Buck, 1, 1, 20, pumped: false));
        Assert.Equal("the unit has no pump", passive.Obey(new UnitCommand { Kind = CommandKind.Manual, Pump = 1 }));
        Assert.Equal("the converter is not running: starting", passive.Obey(new UnitCommand { Kind = CommandKind.Identify }));
        Assert.Equal("settings is missing", passive.Obey(new UnitCommand { Kind = CommandKind.Settings }));
        Assert.Equal("the unit has no settings", new Controller(null).Obey(new UnitCommand { Kind = CommandKind.Auto }));
    }

    [Fact]
    public void An_identification_run_steps_load_and_flow_inside_the_limits_and_ends_by_itself()
    {
        var rig = Rig.Oven(unit => unit.Converter.MaxInputA = 1.7);
        Assert.Null(rig.Core.Obey(new UnitCommand { Kind = CommandKind.Identify, DurationS = 1200 }));
        var seen = new List<(double A, double Pump)>();
        rig.Run(1199, () => seen.Add((rig.Plant.TegA, rig.Outputs.Pump)));
        Assert.InRange(seen.Min(point => point.A), 0.1, 0.3);
        Assert.InRange(seen.Max(point => point.A), 1.6, 1.72);
        Assert.True(seen.Max(point => point.Pump) > 2.2 * seen.Min(point => point.Pump));
        Assert.Equal(ControlState.Identifying, rig.Outputs.State);
        rig.Within(3, () => rig.Outputs.State == ControlState.Tracking);
        Assert.Equal(Faults.None, rig.FaultsSeen);
    }

    [Fact]
    public void A_fault_ends_an_identification_run()
    {
        var rig = Rig.Oven();
        rig.Core.Obey(new UnitCommand { Kind = CommandKind.Identify });
        rig.Run(150).Inject(FaultKind.SensorOpen, forS: 5, sensor: "cold_in_c").Run(10);
        Assert.Equal(ControlState.Tracking, rig.Outputs.State);
    }

    [Fact]
    public void New_settings_take_effect_without_stopping_the_converter()
    {
        var rig = new Rig(Rig.Steady(Units.Oven()).StartAtOptimum(), Units.Oven().Misjudged(1.4, 1.4, 0.6, 1.4)).Run(600);
        Assert.Null(rig.Core.Obey(new UnitCommand { Kind = CommandKind.Settings, Settings = Units.Oven() }));
        rig.Throughout(60, () => rig.Outputs is { Enable: true, State: ControlState.Tracking, Faults: Faults.None });
        Near.Relative(rig.Plant.Optimum().GrossW, rig.Core.Estimates.Value[Estimates.ModelW], 0.03);
        rig.Core.ApplySettings(Units.Oven().With(unit => unit.Converter.MaxInputA = 0.9));
        rig.Within(2, () => rig.Outputs.State == ControlState.InputCurrentLimit && rig.Plant.TegA < 0.9);
    }

    [Fact]
    public void Without_settings_it_cools_and_does_not_charge_until_it_gets_some()
    {
        var core = new Controller(null);
        var readings = new Readings();
        Rig.Steady(Units.Oven(), Rig.Usual with { Sensors = SensorOptions.Exact }).Read(readings);
        core.Tick(0, readings);
        Assert.True(core.Outputs is { Enable: false, Pump: 1, Load: false, State: ControlState.Unconfigured, Faults: Faults.NoSettings });
        core.ApplySettings(Units.Oven());
        core.Tick(100, readings);
        Assert.True(core.Outputs is { Enable: true, Bypass: false, Faults: Faults.None });
    }

    [Fact]
    public void The_safe_state_lasts_through_a_stall_that_counts_no_energy()
    {
        var rig = Rig.Oven().Run(60);
        var peltierOhm = rig.Plant.Optimum().PeltierOhm;
        rig.Core.EnterSafeState();
        Assert.True(rig.Outputs is { Enable: false, Duty: 0, Dump: 0, Pump: 1 });
        rig.Plant.Advance(30, rig.Outputs);
        rig.Plant.Read(rig.Loop.Readings);
        rig.Core.Tick(rig.Loop.TimeMs + 30_000, rig.Loop.Readings);
        rig.Within(2, () => rig.LoadShare(peltierOhm) > 0.99).Run(60);
        Near.Relative(rig.Plant.Energy.GrossWh, rig.Core.Retained.GrossWh, 0.01);
        Assert.Equal(Faults.None, rig.FaultsSeen);
    }
}
