using System.Text.Json.Nodes;
using Teg.Boards;
using Teg.Model.Boards;
using Teg.Model.Settings;

namespace Teg.Cli.Demo;

internal static class DemoBoard
{
    private const string Name = "oven-150v";
    private const double Headroom = 1.3;
    private const double Ina226BusV = 35;
    private const double Ina226ShuntV = 0.08;
    private const double DividerBottomOhm = 10_000;

    public static BoardDescription Oven => BoardFile.Load(Name);

    /// <summary>An imagined board for any generator: the oven board's pins and probes, with its converter and ranges made to fit.</summary>
    public static BoardDescription SizedFor(UnitSettings unit)
    {
        var board = JsonNode.Parse(BoardFile.Text(Name))!;
        var (converter, sensors) = (board["converter"]!, board["sensors"]!.AsObject());
        var batteryV = Headroom * new ChargeProfile(unit.Battery).ChargeV;
        converter["topology"] = unit.Converter.Topology.ToString().ToLowerInvariant();
        (converter["max_input_v"], converter["max_input_a"]) = (unit.Converter.MaxInputV, unit.Converter.MaxInputA);
        (converter["max_battery_v"], converter["max_output_a"]) = (batteryV, 1000);
        sensors["v_teg"] = Voltage(Headroom * unit.Converter.MaxInputV, address: 64);
        sensors["v_bat"] = Voltage(Headroom * batteryV, address: 65);

        var mostA = Headroom * unit.Converter.MaxInputA;
        sensors["i_teg"] = new JsonObject
        {
            ["min"] = -mostA,
            ["max"] = mostA,
            ["ina226"] = new JsonObject { ["address"] = 64, ["shunt_ohm"] = Ina226ShuntV / mostA },
        };
        Array.ForEach(["i_bat", "p_pump_w", "flow_kg_s"], name => sensors.Remove(name));
        return BoardFile.Parse(board.ToJsonString(), "the simulated board for " + unit.Name);
    }

    private static JsonObject Voltage(double mostV, int address)
    {
        var sensor = new JsonObject { ["min"] = 0, ["max"] = mostV, ["ina226"] = new JsonObject { ["address"] = address } };
        if (mostV > Ina226BusV)
        {
            sensor["divider"] = new JsonObject { ["top_ohm"] = DividerBottomOhm * mostV / Ina226BusV, ["bottom_ohm"] = DividerBottomOhm };
        }

        return sensor;
    }
}
