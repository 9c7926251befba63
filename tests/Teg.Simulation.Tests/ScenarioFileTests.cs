using System.Text;
using Teg.Common;
using Teg.Simulation.Hil;
using Teg.Simulation.Scenarios;

namespace Teg.Simulation.Tests;

public class ScenarioFileTests
{
    [Fact]
    public void Every_scenario_in_the_folder_is_built_in_and_valid()
    {
        var files = Directory.GetFiles(Repo.File("scenarios"), "*.json", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repo.File("scenarios"), path).Replace('\\', '/')[..^".json".Length])
            .Where(name => !name.StartsWith("units/", StringComparison.Ordinal));

        Assert.Equal(files.Order(StringComparer.Ordinal), ScenarioFile.Load(ScenarioFile.BuiltInNames).Select(experiment => experiment.Name));
    }

    [Theory]
    [InlineData(""" "format_version": 2, "new_key": 1 """, "format_version 2")]
    [InlineData(""" "expects": [] """, "expects is not a known key")]
    [InlineData(""" "seed": "one" """, "seed must be a whole number")]
    [InlineData(""" "format_version": 1.0, "seed": 1.5 """, "seed must be a whole number")]
    [InlineData(""" "faults": [{ "kind": "load", "value": "big" }] """, "faults[0].value must be a number")]
    [InlineData(""" "expect": {} """, "expect must be a list")]
    [InlineData(""" "seed": 1, "seed": 2 """, "twice")]
    [InlineData(""" "faults": null """, "faults must be given a value")]
    [InlineData(""" "faults": [null] """, "null")]
    [InlineData(""" "faults": [{ "at_s": 1 }] """, "faults[0].kind is missing")]
    [InlineData(""" "faults": [{ "kind": "meteor" }] """, "faults[0].kind must be one of sensor_open")]
    [InlineData(""" "faults": [{ "kind": "load" }] """, "value is missing")]
    [InlineData(""" "faults": [{ "kind": "pump_stall", "at_s": 31 }] """, "at_s must be from 0 to 30")]
    [InlineData(""" "faults": [{ "kind": "sensor_open", "sensor": "flow_kg_s" }] """, "flow_kg_s is not fitted")]
    [InlineData(""" "expect": [{ "quantity": "joy", "min": 1 }] """, "expect[0].quantity 'joy'")]
    [InlineData(""" "expect": [{ "quantity": "fault:", "min": 1 }] """, "pump_stall")]
    [InlineData(""" "expect": [{ "quantity": "pump" }] """, "needs min, max or both")]
    [InlineData(""" "expect": [{ "quantity": "pump", "min": 1, "from_s": 40 }] """, "expect[0].from_s")]
    [InlineData(""" "firmware_settings": { "model": { "resistance_ohm": -1 } } """, "resistance_ohm")]
    [InlineData(""" "least_tick_ms": 0 """, "least_tick_ms")]
    public void A_bad_key_is_named(string keys, string named) =>
        Assert.Contains(named, Assert.Throws<InputException>(() => Given.Oven(keys)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_damaged_file_is_read_or_refused_but_never_crashes()
    {
        using var folder = new TempFolder();
        var errors = Mutations.Of(ScenarioFile.BuiltInText("load-chatter"), seed: 1, count: 300)
            .Select(text => Record.Exception(() => ScenarioFile.Load(folder.Write("damaged.json", text))));

        Assert.All(errors, error => Assert.True(error is null or InputException, error?.ToString()));
    }

    [Fact]
    public void Units_and_traces_are_found_beside_a_file_saved_by_a_windows_editor()
    {
        using var folder = new TempFolder();
        folder.Write("mine.json", UnitFile.PresetText("oven").Replace("oven-1", "mine", StringComparison.Ordinal));
        folder.Write("trace.csv", "t_s,hot_in_c\n0,100\n50,200\n");
        var text = "// mine\r\n{ \"plant\": { \"unit\": \"mine.json\" }, \"profile\": { \"kind\": \"file\", \"file\": \"trace.csv\" }, }";
        File.WriteAllText(folder.File("test.json"), text, Encoding.Unicode);

        var experiment = Assert.Single(ScenarioFile.Load(folder.File("test.json")));

        Assert.Equal(("mine", 50, 150), (experiment.Hardware.Unit.Name, experiment.DurationS, experiment.Profile.At(25).HotInC));
    }

    [Fact]
    public void Firmware_settings_reach_the_firmware_and_not_the_plant()
    {
        var experiment = Given.Oven(""" "firmware_settings": { "model": { "resistance_ohm": 50 }, "pump": null } """);

        Assert.Equal((50, false), (experiment.FirmwareUnit.Model.ResistanceOhm, experiment.FirmwareUnit.Pump.Fitted));
        Assert.Equal((36.84, true), (experiment.Hardware.Unit.Model.ResistanceOhm, experiment.Hardware.Unit.Pump.Fitted));
    }

    [Fact]
    public void A_scenario_that_expects_nothing_is_refused() =>
        Assert.Throws<InputException>(() => HilRunner.RequireExpectations([Given.Oven(""" "expect": [] """)]));

    // The battery is at 25 °C, but at 40 °C for the middle third.
    [Theory]
    [InlineData("""  "max": 30 """, false, 40)]
    [InlineData("""  "max": 30, "from_s": 21 """, true, 25)]
    [InlineData("""  "max": 30, "to_s": 9 """, true, 25)]
    [InlineData("""  "statistic": "ever", "min": 35 """, true, 40)]
    [InlineData("""  "statistic": "ever", "min": 45 """, false, 40)]
    [InlineData("""  "statistic": "mean", "min": 31 """, false, 30)]
    [InlineData("""  "statistic": "last", "max": 26 """, true, 25)]
    [InlineData("""  "statistic": "changes", "max": 1 """, false, 2)]
    public void Each_statistic_judges_its_own_window(string keys, bool pass, double value)
    {
        var result = Given.RunVirtual(Given.Oven($$"""
            "faults": [{ "kind": "battery_temperature", "at_s": 10, "for_s": 10, "value": 40 }], "expect": [{ "quantity": "bat_temp_c", {{keys}} }]
            """));

        Assert.Equal(pass ? Outcome.Passed : Outcome.Failed, result.Outcome);
        Assert.Equal(value, result.Checks[0].Value!.Value, 0.1);
    }
}
