using System.Text.Json;
using Teg.Common;
using Teg.Model.Json;
using Teg.Model.Messages;

namespace Teg.Model.Tests;

public class MessageTests
{
    [Fact]
    public void Telemetry_tells_a_failed_sensor_from_an_absent_one()
    {
        var sample = new TelemetrySample { Boot = 7, Seq = 123, UnixMs = 1767607200250 };
        sample.Readings.Set(Readings.TegV, 57.1);
        sample.Readings.Status[Readings.HotInC] = ValueStatus.Failed;
        sample.Outputs.Faults = Faults.HotInSensor | Faults.PumpStall;

        var json = JsonSerializer.Deserialize<JsonElement>(sample.ToJson());
        Assert.Equal("2026-01-05T10:00:00.250Z", json.GetProperty("time").GetString());
        Assert.Equal(57.1, json.GetProperty("v_teg").GetDouble());
        Assert.Equal(JsonValueKind.Null, json.GetProperty("hot_in_c").ValueKind);
        Assert.False(json.TryGetProperty("flow_kg_s", out _));
        Assert.Equal(["hot_in_sensor", "pump_stall"], json.GetProperty("faults").EnumerateArray().Select(fault => fault.GetString()));
    }

    [Fact]
    public void Every_state_fault_and_value_has_a_name()
    {
        Assert.Equal(Enum.GetValues<ControlState>().Length, StatusNames.States.Distinct().Count());
        Assert.All(Enum.GetValues<Faults>().Skip(1), fault => Assert.NotEmpty(StatusNames.FaultBits[int.Log2((int)fault)]));
        Assert.Equal(Readings.Count, Readings.Names.Length);
        Assert.Equal(Estimates.Count, Estimates.Names.Length);
    }

    [Fact]
    public void A_settings_command_carries_the_whole_unit()
    {
        var sent = new UnitCommand { Id = 4, Kind = CommandKind.Settings, SettingsVersion = 2, Settings = UnitFile.Preset("oven") };
        var received = UnitCommand.Read(JsonParser.ParseMap(sent.ToJson()));
        Assert.Equal((4, 2, sent.Settings.ToJson()), (received.Id, received.SettingsVersion, received.Settings.ToJson()));
    }

    [Theory]
    [InlineData("""{"id":1}""", "type is missing")]
    [InlineData("""{"type":"auto"}""", "id is missing")]
    [InlineData("""{"id":1,"type":"manual","pump":1.5}""", "pump must be")]
    [InlineData("""{"id":1,"type":"manual","duty":-0.5}""", "duty must be")]
    [InlineData("""{"id":1,"type":"manual","duration_s":1e9}""", "duration_s must be")]
    [InlineData("""{"id":1,"type":"settings","settings_version":2}""", "settings is missing")]
    public void A_bad_command_is_refused_by_key(string json, string expected) =>
        Assert.Contains(expected, Assert.Throws<BadDataException>(() => UnitCommand.Read(JsonParser.ParseMap(json))).Message, StringComparison.Ordinal);

    [Fact]
    public void Damaged_messages_raise_nothing_but_a_refusal()
    {
        (string Valid, Action<JsonItem> Read)[] messages =
        [
            (new UnitCommand { Id = 1, Kind = CommandKind.Manual, Pump = 0.5 }.ToJson(), map => UnitCommand.Read(map)),
            (new CommandAck(3, "too hot").ToJson(), map => CommandAck.Read(map)),
            (new SettingsReport(1, 2, UnitFile.Preset("oven")).ToJson(), map => SettingsReport.Read(map)),
            ("""{"v_teg":57.1,"i_teg":null,"hot_in_c":2.65e2}""", map => new Readings().Read(map)),
        ];
        foreach (var (valid, read) in messages)
        {
            read(JsonParser.ParseMap(valid));
            var errors = Mutations.Of(valid, seed: 6, count: 1500).Select(text => Record.Exception(() => read(JsonParser.ParseMap(text))));
            Assert.Equal([typeof(BadDataException)], errors.OfType<Exception>().Select(error => error.GetType()).Distinct());
        }
    }
}
