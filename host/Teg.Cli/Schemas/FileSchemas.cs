using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Teg.Common;
using Teg.Model.Boards;
using Teg.Model.Settings;
using Teg.Physics.Files;
using Teg.Simulation.Scenarios;

namespace Teg.Cli.Schemas;

/// <summary>A JSON Schema for each kind of file that users write.</summary>
internal static class FileSchemas
{
    private static readonly JsonSerializerOptions Readable = new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static readonly OrderedDictionary<string, Func<JsonObject>> Makers = new()
    {
        ["unit"] = () => SettingsSchema.Of(new UnitSettings()),
        ["board"] = () => SettingsSchema.Of(new BoardDescription()),
        ["design"] = () => TypeSchema.Of(DesignJson.Root),
        ["scenario"] = () => TypeSchema.Of<Scenario>(HostJson.Compact),
    };

    public static IReadOnlyList<string> Kinds => Makers.Keys;

    public static string Text(string kind)
    {
        var schema = Makers.TryGetValue(kind, out var make) ? make() : throw new InputException($"'{kind}' must be one of {string.Join(", ", Kinds)}");
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", $"TegController {kind} file");
        schema["properties"]!["$schema"] ??= new JsonObject { ["description"] = "Where an editor finds this schema.", ["type"] = "string" };
        return schema.ToJsonString(Readable) + "\n";
    }
}
