using Teg.Firmware.Tests.Support;
using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Simulation.Injection;
using Teg.Simulation.Plants;

namespace Teg.Firmware.Tests;

public class FailedSwitchTests
{
    [Theory]
    [InlineData(Topology.Buck)]
    [InlineData(Topology.Boost)]
    [InlineData(Topology.Sepic)]
    public void A_switch_that_never_closes_is_named_and_retried_until_it_works(Topology topology)
    {
        var rig = new Rig(Rig.Steady(Units.Sized(topology, 0.7, 1, 20)).StartAtOptimum()).Run(20).Inject(FaultKind.SwitchOpen, forS: 200);

        rig.Within(10, () => rig.Has(Faults.ConverterOpen));
        rig.Throughout(180, () => rig.Outputs is { State: ControlState.ConverterFault, Faults: Faults.ConverterOpen, Pump: > 0 });
        rig.Within(60, () => rig.Outputs is { State: ControlState.Tracking, Faults: Faults.None });
    }

    [Fact]
    public void A_shorted_switch_that_overcharges_the_battery_opens_the_damper()
    {
        var rig = Rig.Oven(unit => unit.Battery.CapacityAh = 5, new PlantOptions { StateOfCharge = 0.99 }).Inject(FaultKind.SwitchShort);

        rig.Within(120, () => rig.Has(Faults.ConverterShort));
        rig.Run(1).Throughout(20, () => rig.Outputs is { State: ControlState.ConverterFault, Enable: false, Bypass: true, Dump: 1, Pump: 1 });
    }

    [Fact]
    public void A_battery_held_high_by_another_charger_is_not_blamed_on_the_switch()
    {
        var rig = Rig.Oven();
        rig.Tamper = readings => readings.Value[Readings.BatteryV] += 4;

        rig.Run(1).Throughout(60, () => rig.Outputs is { Faults: Faults.BatteryOverVoltage, Bypass: false });
    }
}
