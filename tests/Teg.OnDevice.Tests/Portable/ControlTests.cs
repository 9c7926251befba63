using nanoFramework.TestFramework;
using Teg.Firmware.Core;
using Teg.Firmware.SelfTest;
using Teg.Model.Messages;

namespace Teg.OnDevice.Tests.Portable;

[TestClass]
public static class ControlTests
{
    [TestMethod]
    public static void The_tracker_holds_the_settled_optimum()
    {
        var loop = new SmallLoop(ReferenceUnits.Matched(), 180, 20);
        loop.Run(60);
        Assert.IsTrue(loop.Run(30) > 0.998 * loop.OptimumW, "share of the optimum");
        Assert.AreEqual((int)ControlState.Tracking, (int)loop.Controller.Outputs.State, "state");
    }

    [TestMethod]
    public static void A_lost_coolant_sensor_means_full_flow()
    {
        var loop = new SmallLoop(ReferenceUnits.Oven(), 265, 8);
        loop.Run(20);
        Assert.IsTrue(loop.Controller.Outputs.Pump < 0.8, "pump before");
        loop.FailedSensor = Readings.ColdOutC;
        loop.Run(10);
        Assert.IsTrue(loop.Controller.Outputs.Pump == 1, "pump after");
    }

    [TestMethod]
    public static void A_lost_battery_voltage_stops_the_converter()
    {
        var loop = new SmallLoop(ReferenceUnits.Oven(), 265, 8);
        loop.Run(10);
        Assert.IsTrue(loop.Controller.Outputs.Enable, "before");
        loop.FailedSensor = Readings.BatteryV;
        loop.Run(2);
        Assert.IsFalse(loop.Controller.Outputs.Enable, "after");
    }

    [TestMethod]
    public static void Without_settings_it_cools_and_does_not_charge()
    {
        var controller = new Controller(null);
        controller.Tick(0, new Readings());
        Assert.IsFalse(controller.Outputs.Enable, "enable");
        Assert.IsTrue(controller.Outputs.Pump == 1, "pump");
    }

    [TestMethod]
    public static void Readings_of_zero_and_a_stopped_clock_divide_nothing_by_zero()
    {
        var controller = new Controller(ReferenceUnits.Oven());
        var readings = new Readings();
        for (var sensor = 0; sensor < Readings.Count; sensor++)
        {
            readings.Set(sensor, 0);
        }

        for (var tick = 0; tick < 200; tick++)
        {
            controller.Tick(tick / 2 * 100, readings);
        }

        Assert.IsFalse(controller.Outputs.Enable, "enable");
    }

    [TestMethod]
    public static void Totals_survive_a_restart()
    {
        var loop = new SmallLoop(ReferenceUnits.Oven(), 265, 8);
        loop.Run(60);
        var restored = RetainedState.Parse(loop.Controller.Retained.ToJson());
        Assert.IsTrue(restored.GrossWh is > 1.2 and < 1.45, "a minute at about 80 W");
    }
}
