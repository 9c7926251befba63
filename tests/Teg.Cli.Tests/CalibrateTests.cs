using System.Text.Json;
using Teg.Common;
using Teg.Model.Messages;
using Teg.Model.Thermoelectric;
using Teg.Telemetry;

namespace Teg.Cli.Tests;

public sealed class CalibrateTests : IDisposable
{
    private const string Module = """
        {"name": "<b>rig</b>", "model": {"seebeck_v_per_k": 0.02, "resistance_ohm": 11, "teg_k_per_w": 2, "hot_k_per_w": 0.001}}
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_log_gives_a_unit_file_that_teg_model_uses_and_a_report()
    {
        var (fitted, report) = (_folder.File("fitted.json"), _folder.File("fit.html"));
        var json = (await TegRun.Of("calibrate", WriteLog(), "--unit", WrongOven(), "--out", fitted, "--report", report, "--json")).Json();

        Assert.All(json.GetProperty("parameters").EnumerateObject(), parameter => Assert.Equal(JsonValueKind.Number, parameter.Value.ValueKind));
        Assert.InRange(json.GetProperty("rms_error_w").GetDouble(), 0, 0.1);
        Assert.Contains(json.GetProperty("warnings").EnumerateArray(), warning => warning.GetString()!.Contains("vary the flow"));
        var model = (await TegRun.Of("model", "--unit", fitted, "--hot-c", "265", "--cold-c", "8", "--flow-kg-s", "0.07", "--json")).Json();
        Near.Relative(79.2, model.GetProperty("p_max_w").GetDouble(), 0.01);
        var html = File.ReadAllText(report);
        Assert.Equal(3, html.Split("<svg").Length - 1);
        Assert.Contains("&lt;b&gt;oven", html);
    }

    [Fact]
    public async Task The_measured_log_gives_the_same_fit_raw_as_converted()
    {
        async Task<JsonElement> Fit(params string[] log) =>
            (await TegRun.Of(["calibrate", .. log, "--unit", _folder.Write("unit.json", Module), "--fit", "seebeck_v_per_k,resistance_ohm",
                "--json"])).Json().GetProperty("parameters");
        var converted = await Fit(Repo.PublicData("peltier-generator-run.csv"));
        var raw = await Fit(Repo.PublicData("peltier-generator-run"), "--map", "cold_in_c=Temperature1", "--map", "hot_in_c=Temperature2");

        Assert.InRange(converted.GetProperty("seebeck_v_per_k").GetDouble(), 0.038, 0.044);
        Assert.InRange(converted.GetProperty("resistance_ohm").GetDouble(), 5.1, 5.7);
        Assert.All(converted.EnumerateObject(), key => Near.Relative(key.Value.GetDouble(), raw.GetProperty(key.Name).GetDouble(), 0.001, key.Name));
    }

    [Theory]
    [InlineData("--fit seebeck", "seebeck_v_per_k")]
    [InlineData("--fit hot_pump.max_power_w", "no such pump")]
    [InlineData("--send", "--device")]
    [InlineData("--force", "--send")]
    [InlineData("--device oven-1", "either")]
    [InlineData("--out no/such/folder.json", "folder")]
    [InlineData("--map hot_in_c=cold_in_c --map cold_in_c=hot_in_c", "swapped")]
    public async Task Bad_flags_are_named(string flags, string named) =>
        (await TegRun.Of(["calibrate", WriteLog(), "--unit", "oven", .. flags.Split(' ')])).AssertRefused(named);

    [Theory]
    [InlineData("t_s,v_teg,i_teg,hot_in_c\n0,1,1,99\n", "cold_in_c")]
    [InlineData("t_s,v_teg,i_teg,hot_in_c,cold_in_c\n0,1,1,99,9\n1,1,,99,9\n2,1,1,99,9\n", "2 of 3")]
    [InlineData("t_s,v_teg,i_teg,hot_in_c,cold_in_c\n0,0,0,20,20\n1,0,0,20,20\n2,0,0,20,20\n", "not working")]
    public async Task A_useless_log_is_refused_and_nothing_is_written(string log, string named)
    {
        (await TegRun.Of("calibrate", _folder.Write("log.csv", log), "--unit", "oven", "--out", _folder.File("out.json"))).AssertRefused(named);

        Assert.False(File.Exists(_folder.File("out.json")));
    }

    [Fact]
    public async Task A_stored_unit_is_calibrated_sent_and_rolled_back()
    {
        string[] unit = ["--device", "oven-1", "--data", _folder.File("data")];
        (await TegRun.Of(["import", WriteLog(), .. unit, "--json"])).Json();
        (await TegRun.Of(["calibrate", .. unit])).AssertRefused("--unit");
        using var store = TelemetryStore.Open(new StoreLocation(_folder.File("data")));
        store.Units.Report("oven-1", new SettingsReport(0, 0, UnitFile.Load(WrongOven())));

        Assert.Equal(1,
            (await TegRun.Of(["calibrate", .. unit, "--from", "2026-01-01", "--send", "--json"])).Json().GetProperty("sent_version").GetInt32());
        Assert.Equal(1, (await TegRun.Of(["calibrate", .. unit, "--send"])).Status);
        var settings = (await TegRun.Of(["settings", .. unit, "--roll-back", "--automatic", "on", "--json"])).Json();
        Assert.True(settings.GetProperty("automatic").GetBoolean());
        Assert.Equal(["pending", "rolled_back", "acknowledged"],
            settings.GetProperty("history").EnumerateArray().Select(change => change.GetProperty("status").GetString()));
        Assert.Equal(600, (await TegRun.Of(["identify", .. unit, "--minutes", "10", "--json"])).Json().GetProperty("duration_s").GetDouble());
        Assert.Equal([CommandKind.Identify, CommandKind.Settings, CommandKind.Settings],
            store.Commands.List("oven-1").Select(entry => entry.Command.Kind));
        Assert.Contains("No findings", (await TegRun.Of(["health", .. unit])).Out);
    }

    [Fact]
    public async Task Health_names_a_fault_in_a_log_and_fails()
    {
        var run = await TegRun.Of("health", WriteLog(days: 7, lostStringOnDay: 5), "--unit", "oven");

        Assert.Equal(1, run.Status);
        Assert.Contains("Since 2026-01-10: Internal resistance jumped", run.Out);
    }

    private string WrongOven()
    {
        var unit = UnitFile.Preset("oven");
        (unit.Name, unit.Model.SeebeckVPerK, unit.Model.ResistanceOhm) = ("<b>oven", 0.55, 52);
        UnitFile.Save(unit, _folder.File("wrong.json"));
        return _folder.File("wrong.json");
    }

    /// <summary>Settled points of the oven, 24 a day.</summary>
    private string WriteLog(int days = 1, int lostStringOnDay = int.MaxValue)
    {
        var model = new ReducedModel(UnitFile.Preset("oven").Model) { ColdInC = 10 };
        var rows = Enumerable.Range(0, 24 * days).Select(hour =>
        {
            var strings = hour / 24 < lostStringOnDay ? 2 : 1;
            (model.Parameters.ResistanceOhm, model.HotInC) = (73.68 / strings, 220 + 10 * (hour % 6));
            model.Solve(strings * (0.3 + 0.1 * (hour % 5)));
            return $"{new DateTime(2026, 1, 5).AddHours(hour):s}Z,{model.VoltageV:G5},{model.CurrentA:G5},{model.HotInC},10\n";
        });
        return _folder.Write("log.csv", "time,v_teg,i_teg,hot_in_c,cold_in_c\n" + string.Concat(rows));
    }
}
