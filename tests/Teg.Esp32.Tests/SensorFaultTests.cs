using Teg.Esp32.Tests.Support;
using Teg.Model.Messages;
using Teg.Simulation.Injection;
using Teg.VirtualEsp32;

namespace Teg.Esp32.Tests;

public class SensorFaultTests
{
    private const int GeneratorMonitor = 0x40;

    [Fact]
    public void Radio_spikes_trip_nothing_and_add_no_energy()
    {
        // One conversion in a hundred is 1,200 counts high; the chip's gain is exact so that the totals can be compared.
        using var rig = new Rig(Rig.Devkit, options: new VirtualDeviceOptions { AdcSpikeShare = 0.01, AdcGainError = 0 }).Start(120);
        var (countedWh, trueWh) = (rig.Controller.Retained.GrossWh, rig.Plant.Energy.GrossWh);

        rig.Watch(600, () => Assert.Equal((ControlState.Tracking, Faults.None), (rig.Controller.Outputs.State, rig.Controller.Outputs.Faults)));

        Near.Relative(rig.Plant.Energy.GrossWh - trueWh, rig.Controller.Retained.GrossWh - countedWh, 0.025, "counted energy");
        Assert.InRange(rig.ShareOfOptimum(120), 0.99, 1.005);
    }

    [Theory]
    [InlineData(38)]
    [InlineData(200)]
    public void A_sustained_excess_of_voltage_stops_the_converter_even_when_it_saturates_the_adc(double addedV)
    {
        using var rig = new Rig(Rig.Devkit).Start();
        rig.Plant.Inject(new PlantFault { Kind = FaultKind.SensorOffset, Sensor = "v_teg", Value = addedV, AtS = rig.Plant.TimeS });

        rig.Device.Run(0.5);

        Assert.False(rig.Device.Driven.Enable);
        Assert.NotEqual(Faults.None, rig.Controller.Outputs.Faults & (Faults.InputOverVoltage | Faults.TegVoltageSensor));
    }

    [Fact]
    public void A_lone_i2c_error_is_ridden_through_wherever_it_falls()
    {
        using var rig = new Rig().Start();

        for (var error = 0; error < 20; error++)
        {
            rig.Device.Bus.TransfersToFail = 1;
            rig.Watch(1.25, () => Assert.True(rig.Device.Driven.Enable && rig.Controller.Outputs.Faults == Faults.None));
        }
    }

    [Fact]
    public void After_a_burst_of_i2c_errors_the_converter_stops_until_the_chip_is_reset_and_verified()
    {
        using var rig = new Rig().Start();
        rig.Device.Bus.TransfersToFail = 1000;
        rig.Device.Run(0.4);
        Assert.False(rig.Device.Driven.Enable);

        rig.Device.Bus.Silence(GeneratorMonitor);
        rig.Device.Bus.TransfersToFail = 0;
        rig.Watch(60, () => Assert.False(
            rig.Plant.TegA > 0.5 && rig.Controller.Outputs.State == ControlState.Tracking && rig.Controller.Checked.Value[Readings.TegA] == 0));

        AssertTracking(rig);
    }

    [Fact]
    public void A_current_monitor_that_falls_silent_without_errors_is_found_out_and_reset()
    {
        using var rig = new Rig().Start();
        rig.Device.Bus.Silence(GeneratorMonitor);

        rig.Watch(90, () => Assert.InRange(rig.Plant.TegA, 0, rig.Unit.Converter.MaxInputA));

        AssertTracking(rig);
    }

    [Fact]
    public void A_stuck_bus_stops_the_converter_without_starving_the_loop_and_is_retried()
    {
        using var rig = new Rig(online: true).Start();
        rig.Device.Bus.Stuck = true;
        rig.Device.Run(2);

        rig.Watch(100, () => Assert.False(rig.Device.Driven.Enable));

        Assert.InRange(rig.Broker.Telemetry().Count, 110, 125);
        Assert.Equal(System.Text.Json.JsonValueKind.Null, rig.Broker.Telemetry()[^1].GetProperty("v_teg").ValueKind);
        rig.Device.Bus.Stuck = false;
        rig.Device.Run(120);
        AssertTracking(rig);
    }

    [Theory]
    [InlineData(Rig.Oven, "hot_in_c")]
    [InlineData(Rig.Oven, "flow_kg_s")]
    [InlineData(Rig.Devkit, "hot_in_c")]
    [InlineData(Rig.Devkit, "cold_out_c")]
    public void An_unplugged_probe_is_unavailable_and_tracking_goes_on(string board, string sensor)
    {
        using var rig = new Rig(board).Start();
        rig.Plant.Inject(new PlantFault { Kind = FaultKind.SensorOpen, Sensor = sensor, AtS = rig.Plant.TimeS });
        rig.Device.Run(3);

        rig.Watch(60, () => Assert.Equal(ValueStatus.Failed, rig.Controller.Checked.Status[Array.IndexOf(Readings.Names, sensor)]));

        Assert.True(rig.Plant.GrossW > 0.9 * rig.Plant.Optimum().NetW);
    }

    private static void AssertTracking(Rig rig)
    {
        Assert.Equal((ControlState.Tracking, Faults.None), (rig.Controller.Outputs.State, rig.Controller.Outputs.Faults));
        Near.Relative(rig.Plant.TegA, rig.Controller.Checked.Value[Readings.TegA], 0.1, "i_teg");
    }
}
