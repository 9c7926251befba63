using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Teg.Boards;
using Teg.Common;
using Teg.Physics;

namespace Teg.Cli.Tests;

public class SchemaCommandTests
{
    public static TheoryData<string> Kinds => ["unit", "board", "design", "scenario"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task The_committed_schema_is_the_one_that_teg_prints(string kind) =>
        Generated.AssertCurrent(Repo.File($"schemas/{kind}.schema.json"), (await TegRun.Of("schema", kind)).Out);

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Every_shipped_file_fits_its_schema_and_a_mistyped_key_does_not(string kind)
    {
        var schema = JsonSchema.FromText((await TegRun.Of("schema", kind)).Out, new BuildOptions { SchemaRegistry = new() });
        bool Fits(JsonNode file) => schema.Evaluate(JsonSerializer.SerializeToElement(file)).IsValid;

        var files = ShippedFiles(kind).Select(text => JsonNode.Parse(JsonFile.Normalize(text, kind))).ToList();
        Assert.NotEmpty(files);
        foreach (var file in files)
        {
            file["$schema"] = $"{kind}.schema.json";
            Assert.True(Fits(file), file.ToJsonString());
            file.AsObject().First(member => member.Value is JsonObject).Value["mistyped_key"] = 1;
            Assert.False(Fits(file), file.ToJsonString());
        }
    }

    [Fact]
    public async Task An_unknown_kind_is_refused_with_the_known_ones() => (await TegRun.Of("schema", "log")).AssertRefused("log", "scenario");

    private static IEnumerable<string> ShippedFiles(string kind) => kind switch
    {
        "unit" => [UnitFile.PresetText("oven"), UnitFile.Preset("oven").ToJson(), .. Scenarios(units: true)],
        "board" => BoardFile.Names.Select(BoardFile.Text),
        "design" => Design.PresetNames.Select(name => Design.Preset(name).ToJson()),
        _ => Scenarios(units: false),
    };

    private static IEnumerable<string> Scenarios(bool units) => Directory.GetFiles(Repo.File("scenarios"), "*.json", SearchOption.AllDirectories)
        .Where(path => Path.GetFileName(Path.GetDirectoryName(path)) == "units" == units).Select(File.ReadAllText);
}
