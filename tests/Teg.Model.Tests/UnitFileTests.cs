using System.Text;
using Teg.Common;
using Teg.Model.Settings;

namespace Teg.Model.Tests;

public sealed class UnitFileTests : IDisposable
{
    private static readonly string Oven = UnitFile.PresetText("oven");
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("\"resistance_ohm\": 36.84", "\"resistance_ohm\": -1", "model.resistance_ohm must be from")]
    [InlineData("\"resistance_ohm\": 36.84", "\"resistance_ohm\": \"36\"", "model.resistance_ohm must be a number")]
    [InlineData("\"resistance_ohm\": 36.84,", "", "model.resistance_ohm is missing")]
    [InlineData("\"resistance_ohm\"", "\"resistence_ohm\"", "model.resistence_ohm is not a known key")]
    [InlineData("36.84", "36,84", "line 4")]
    [InlineData("\"buck\"", "\"flyback\"", "converter.topology must be one of buck, boost, sepic")]
    [InlineData("\"idle_power_w\": 0.5", "\"idle_power_w\": 50", "pump.idle_power_w")]
    [InlineData("\"name\"", "\"format_version\": 99, \"name\"", "format_version")]
    public void A_bad_file_is_refused_by_key(string good, string bad, string expected)
    {
        var path = _folder.Write("unit.json", Oven.Replace(good, bad, StringComparison.Ordinal));
        Assert.Contains(expected, Assert.Throws<InputException>(() => UnitFile.Load(path)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("iso-8859-1", false)]
    public void A_file_as_editors_save_it_reads_like_the_clean_one(string encodingName, bool mark)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var text = "// Bäckerei\n" + Oven.Replace("100 }", "100, }", StringComparison.Ordinal).ReplaceLineEndings("\r\n");
        File.WriteAllBytes(_folder.File("unit.json"), [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);
        Assert.Equal(UnitFile.Preset("oven").ToJson(), UnitFile.Load(_folder.File("unit.json")).ToJson());
    }

    [Fact]
    public void A_saved_unit_loads_unchanged()
    {
        var unit = UnitFile.Preset("oven");
        (unit.Name, unit.Model.ResistanceOhm) = ("Küche \"2\"", 12.3456789012);
        UnitFile.Save(unit, _folder.File("unit.json"));
        var loaded = UnitFile.Load(_folder.File("unit.json"));
        Assert.Equal((unit.Name, 12.3456789012, unit.ToJson()), (loaded.Name, loaded.Model.ResistanceOhm, loaded.ToJson()));
    }

    [Fact]
    public void A_failed_save_leaves_the_old_file()
    {
        var path = _folder.Write("unit.json", Oven);
        Assert.Throws<InputException>(() => UserFile.Write(path, _ => throw new IOException("disk full")));
        Assert.Equal(Oven, File.ReadAllText(path));
        Assert.Single(Directory.GetFiles(_folder.Path));
    }

    [Fact]
    public void Damaged_settings_are_refused_or_give_settings_that_can_be_stored()
    {
        var accepted = 0;
        foreach (var text in Mutations.Of(Oven, seed: 5, count: 3000))
        {
            UnitSettings unit;
            try
            {
                unit = UnitSettings.Parse(text);
            }
            catch (BadDataException)
            {
                continue;
            }

            accepted++;
            Assert.Equal(unit.ToJson(), unit.Copy().ToJson());
            Assert.True(double.IsFinite(UnitOptimum.Solve(unit, 265, 8).NetPowerW), text);
        }

        Assert.InRange(accepted, 10, 1500);
    }
}
