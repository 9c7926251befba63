using Teg.Boards;
using Teg.Esp32.Tests.Support;
using Teg.Model.Boards;
using Teg.Model.Messages;
using Teg.VirtualEsp32;

namespace Teg.Esp32.Tests;

public class SafeStateTests
{
    [Fact]
    public void After_a_crash_the_pwm_runs_on_but_the_heartbeat_gate_stops_the_driver_and_cools()
    {
        using var rig = new Rig().Start(60);
        Assert.True(rig.Device.Driven is { Enable: true, Pump: < 1 });

        rig.Device.Crash();
        rig.Device.Run(0.5);

        Assert.True(rig.Device.Driven is { Enable: false, Pump: 1, Duty: > 0 });
    }

    [Fact]
    public void Repeated_exceptions_park_the_unit_and_restart_it_at_most_once_a_minute()
    {
        using var rig = new Rig();
        using var device = new VirtualDevice(rig.Plant, rig.Board);
        device.Flash.Install(DeviceImage.Files(rig.Board, rig.Unit, null));
        device.PowerOn();
        device.Run(20);

        device.Bus.Throws = true;
        device.Run(0.15);
        Assert.True(device.Driven is { Enable: false, Pump: 1 });
        device.Run(150);
        device.Bus.Throws = false;
        device.Run(50);

        Assert.Equal((4, true), (device.Chip.Boots, device.Driven.Enable));
        Assert.IsType<InvalidOperationException>(device.LastError);
    }

    [Fact]
    public void A_restart_of_the_processor_never_enables_the_driver_at_the_old_duty()
    {
        using var rig = new Rig().Start();
        rig.Device.Chip.Reset();
        rig.Device.Run(0.5);

        rig.Watch(0.8, () => Assert.False(rig.Device.Driven.Enable));

        Assert.Equal(0, rig.Device.Driven.Duty);
        rig.Device.Run(5);
        Assert.True(rig.Device.Driven.Enable);
    }

    [Theory]
    [InlineData(DeviceFiles.Unit, null)]
    [InlineData(DeviceFiles.Unit, "{\"model\":")]
    [InlineData(DeviceFiles.Board, null)]
    [InlineData(DeviceFiles.Board, "{}")]
    public void Without_valid_settings_it_cools_does_not_charge_and_says_so(string path, string? contents)
    {
        using var rig = new Rig(online: true);
        rig.Device.Flash.Delete(path);
        if (contents != null)
        {
            rig.Device.Flash.Install([new(path, System.Text.Encoding.UTF8.GetBytes(contents))]);
        }

        rig.Device.PowerOn();
        rig.Watch(20, () => Assert.True(rig.Device.Driven is { Enable: false, Pump: 1 }));

        Assert.Equal("unconfigured", rig.Broker.Telemetry()[^1].Text("state"));
    }

    [Fact]
    public async Task An_unconfigured_unit_starts_when_it_is_sent_settings()
    {
        using var rig = new Rig(online: true);
        rig.Device.Flash.Delete(DeviceFiles.Unit);
        rig.Start();

        Assert.True((await rig.SendSettings(1, 1, _ => { })).Flag("ok"));

        rig.Device.Run(5);
        Assert.Equal(ControlState.Tracking, rig.Controller.Outputs.State);
        Assert.Equal(ControlState.Tracking, rig.Start().Controller.Outputs.State);
    }

    [Fact]
    public async Task Every_flash_write_and_name_look_up_finds_the_unit_parked()
    {
        using var rig = new Rig(online: true);
        rig.Network.BrokerHost = "localhost";
        rig.Flash();
        rig.Start();

        await rig.SendSettings(1, 1, unit => unit.Model.ResistanceOhm = 37);
        rig.Device.Network.BrokerReachable = false;
        var share = rig.ShareOfOptimum(3600);

        Assert.InRange(rig.Device.Chip.Stalls, 15, 40);
        Assert.Equal(0, rig.Device.Chip.UnsafeStalls);
        Assert.True(share > 0.96, $"failed look-ups cost {1 - share:P1}");
    }

    [Fact]
    public void A_unit_whose_flash_has_failed_still_tracks()
    {
        using var rig = new Rig();
        rig.Device.Flash.Failing = true;

        rig.Start(60);

        Assert.Equal(ControlState.Tracking, rig.Controller.Outputs.State);
    }

    [Fact]
    public void A_units_limits_are_lowered_to_the_boards_ratings()
    {
        var unit = Rig.Stove();
        (unit.Converter.MaxInputV, unit.Converter.MaxInputA) = (150, 2);

        using var rig = new Rig(Rig.Devkit, unit: unit).Start(3);

        var limits = rig.Controller.Settings.Converter;
        Assert.Equal((60, 2, 10), (limits.MaxInputV, limits.MaxInputA, limits.MaxOutputA));
    }
}
