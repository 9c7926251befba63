using System.Text.Json;
using System.Text.Json.Nodes;

namespace Teg.Physics.Files;

/// <summary>The embedded designs. One may name another as <c>based_on</c> and state only what differs.</summary>
internal static class DesignPresets
{
    private const string Extension = ".json";
    private const string BaseKey = "based_on";

    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(DesignPresets).Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(Extension, StringComparison.Ordinal))
            .Select(name => name[..^Extension.Length])
            .Order(StringComparer.Ordinal),
    ];

    public static JsonElement Read(string name)
    {
        var design = Resolve(name);
        design["name"] = name;
        return design.Deserialize<JsonElement>();
    }

    private static JsonObject Resolve(string name)
    {
        using var stream = typeof(DesignPresets).Assembly.GetManifestResourceStream(name + Extension)!;
        var design = JsonNode.Parse(stream)!.AsObject();
        var basis = design[BaseKey]?.GetValue<string>();
        design.Remove(BaseKey);
        return basis == null ? design : Overlay(Resolve(basis), design);
    }

    // An object that states its type replaces the one beneath; any other merges with it.
    private static JsonObject Overlay(JsonObject basis, JsonObject changes)
    {
        foreach (var (key, value) in changes)
        {
            if (value is JsonObject inner && !inner.ContainsKey(DesignJson.TypeKey) && basis[key] is JsonObject beneath)
            {
                Overlay(beneath, inner);
            }
            else
            {
                basis[key] = value?.DeepClone();
            }
        }

        return basis;
    }
}
