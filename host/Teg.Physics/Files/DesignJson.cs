using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Teg.Common;
using Teg.Physics.Parts;

namespace Teg.Physics.Files;

/// <summary>The JSON shape of design files.</summary>
public static class DesignJson
{
    internal const string TypeKey = "type";

    internal static JsonSerializerOptions Options { get; } = new(HostJson.Indented)
    {
        PropertyNamingPolicy = new KeyNaming(),
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        NewLine = "\n",
    };

    /// <summary>The root object, for exporting a JSON Schema. Its properties carry Description, Range and MaxLength attributes.</summary>
    public static JsonTypeInfo Root => Options.GetTypeInfo(typeof(DesignFile));

    /// <summary>An enum's value as files and reports spell it.</summary>
    public static string NameOf(Enum value) => JsonSerializer.SerializeToElement(value, value.GetType(), Options).GetString()!;

    // Plain snake case runs metre and kelvin together, where they would read as millikelvin.
    private sealed class KeyNaming : JsonNamingPolicy
    {
        public override string ConvertName(string name) => SnakeCaseLower.ConvertName(name).Replace("_per_mk", "_per_m_k", StringComparison.Ordinal);
    }
}
