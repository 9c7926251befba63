using System.Text.Json;
using System.Text.Json.Nodes;
using Teg.Common;
using Teg.Model.Settings;

namespace Teg.Simulation.Scenarios;

/// <summary>Lays keys over a unit file, as a JSON merge patch (RFC 7386) does.</summary>
internal static class SettingsPatch
{
    /// <param name="key">Names the patch in an error.</param>
    public static UnitSettings Apply(UnitSettings? unit, JsonElement? patch, string key)
    {
        var json = JsonNode.Parse(unit?.ToJson() ?? "{}")!.AsObject();
        if (patch is { ValueKind: not JsonValueKind.Null } keys)
        {
            Require.That(keys.ValueKind == JsonValueKind.Object, $"{key} must be an object");
            Merge(json, keys);
        }

        return UnitFile.Parse(json.ToJsonString(), key);
    }

    private static void Merge(JsonObject target, JsonElement patch)
    {
        foreach (var (name, value) in patch.EnumerateObject().Select(property => (property.Name, property.Value)))
        {
            if (value.ValueKind == JsonValueKind.Null)
            {
                target.Remove(name);
            }
            else if (value.ValueKind == JsonValueKind.Object && target[name] is JsonObject section)
            {
                Merge(section, value);
            }
            else
            {
                target[name] = JsonNode.Parse(value.GetRawText());
            }
        }
    }
}
