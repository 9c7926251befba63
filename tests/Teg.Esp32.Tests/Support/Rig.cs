using System.Text.Json;
using Teg.Boards;
using Teg.Common;
using Teg.Firmware.Core;
using Teg.Model.Boards;
using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Simulation.Heat;
using Teg.Simulation.Plants;
using Teg.VirtualEsp32;

namespace Teg.Esp32.Tests.Support;

/// <summary>A commissioned virtual device on a hot plant, with a broker if asked for. It fails the test if the application failed.</summary>
internal sealed class Rig : IDisposable
{
    public const string UnitId = "unit-1";
    public const string Devkit = "devkit";
    public const string Oven = "oven-150v";

    public static readonly DateTimeOffset StartTime = new VirtualDeviceOptions().StartTime;

    public Rig(string boardName = Oven, bool online = false, VirtualDeviceOptions options = null, HeatProfile heat = null, UnitSettings unit = null)
    {
        Board = BoardFile.Load(boardName);
        Unit = unit ?? (boardName == Oven ? UnitFile.Preset("oven") : Stove());
        Plant = MakePlant(Unit, heat ?? (boardName == Oven ? HeatProfile.Steady(265, 8) : HeatProfile.Steady(180, 20)), options?.Seed ?? 1);
        Device = new VirtualDevice(Plant, Board, options);
        Broker = online ? new TestBroker() : null;
        Network = online ? NetworkFor(Broker.Port) : null;
        Flash();
    }

    public BoardDescription Board { get; }

    public UnitSettings Unit { get; }

    public NetworkSettings Network { get; }

    public Plant Plant { get; }

    public VirtualDevice Device { get; }

    public TestBroker Broker { get; }

    public Controller Controller => Device.Chip.Application.Unit.Loop.Controller;

    /// <summary>A generator within the devkit's ratings, with ZT near 1 and as much thermal resistance outside it as inside.</summary>
    public static UnitSettings Stove() => UnitSettings.Parse("""
        { "name": "stove",
          "model": { "seebeck_v_per_k": 0.6, "resistance_ohm": 12, "teg_k_per_w": 0.09, "hot_k_per_w": 0.06, "cold_k_per_w": 0.01,
                     "cold_film_k_per_w": 0.02, "ref_flow_kg_s": 0.05, "hot_mass_j_per_k": 600, "cold_mass_j_per_k": 300 },
          "pump": { "max_flow_kg_s": 0.1, "max_power_w": 8, "idle_power_w": 0.3 },
          "converter": { "max_input_v": 60, "max_input_a": 5 } }
        """);

    public static Plant MakePlant(UnitSettings unit, HeatProfile heat, int seed = 1) =>
        new Plant(unit, heat, new PlantOptions { Seed = seed, Sensors = SensorOptions.Exact, PwmSteps = 0, HoldCharge = true }).StartAtOptimum();

    public static NetworkSettings NetworkFor(int port) =>
        new() { UnitId = UnitId, BrokerHost = "127.0.0.1", BrokerPort = port, Username = UnitId, Password = TestBroker.Password };

    /// <summary>Writes the commissioning files as they now stand.</summary>
    public void Flash(string authorityPem = null) => Device.Flash.Install(DeviceImage.Files(Board, Unit, Network, authorityPem));

    public Rig Start(double seconds = 20)
    {
        Device.PowerOn();
        Device.Run(seconds);
        return this;
    }

    /// <summary>Runs, looking after every tenth of a second.</summary>
    public void Watch(double seconds, Action look)
    {
        for (var endS = Device.ElapsedS + seconds; Device.ElapsedS < endS;)
        {
            Device.Run(0.1);
            look();
        }
    }

    /// <summary>The plant's mean net power over the next while, as a share of its settled optimum.</summary>
    public double ShareOfOptimum(double seconds)
    {
        var (startWh, startS) = (Plant.Energy.NetWh, Plant.TimeS);
        Device.Run(seconds);
        return (Plant.Energy.NetWh - startWh) * 3600 / (Plant.TimeS - startS) / Plant.Optimum().NetW;
    }

    /// <summary>For what comes over the real network: lets virtual time trickle on until the condition holds.</summary>
    public Task RunUntil(Func<bool> condition, string what) => Wait.Until(
        () =>
        {
            Device.Run(0.5);
            return condition();
        },
        what);

    /// <summary>Sends a command and returns its acknowledgement.</summary>
    public async Task<JsonElement> Send(string command, bool retain = false)
    {
        var before = Broker.Texts(Topics.Ack).Count;
        await Broker.Command(command, retain);
        await RunUntil(() => Broker.Texts(Topics.Ack).Count > before, "an acknowledgement");
        return Broker.Json(Topics.Ack)[before];
    }

    public Task<JsonElement> SendSettings(int id, int version, Action<UnitSettings> edit)
    {
        var settings = Unit.Copy();
        edit(settings);
        return Send(new UnitCommand { Id = id, Kind = CommandKind.Settings, SettingsVersion = version, Settings = settings }.ToJson());
    }

    public void Dispose()
    {
        Device.Dispose();
        Broker?.Dispose();
        Assert.Null(Device.LastError);
    }
}
