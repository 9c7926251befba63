using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization.Metadata;

namespace Teg.Cli.Schemas;

/// <summary>The JSON Schema of a file that is read into plain types, with their descriptions and ranges.</summary>
internal static class TypeSchema
{
    public static JsonObject Of(JsonTypeInfo root) =>
        root.GetJsonSchemaAsNode(new JsonSchemaExporterOptions { TreatNullObliviousAsNonNullable = true, TransformSchemaNode = Annotate }).AsObject();

    public static JsonObject Of<T>(JsonSerializerOptions options) => Of(new JsonSerializerOptions(options)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        UnmappedMemberHandling = System.Text.Json.Serialization.JsonUnmappedMemberHandling.Disallow,
    }.GetTypeInfo(typeof(T)));

    private static JsonNode Annotate(JsonSchemaExporterContext context, JsonNode node)
    {
        var member = context.PropertyInfo?.AttributeProvider as MemberInfo;
        var description = member?.GetCustomAttribute<DescriptionAttribute>() ?? context.TypeInfo.Type.GetCustomAttribute<DescriptionAttribute>();
        if (description == null)
        {
            return node;
        }

        // A value of any shape is exported as the bare schema "true".
        var schema = node as JsonObject ?? [];
        schema.Insert(0, "description", description.Description);
        if (member?.GetCustomAttribute<RangeAttribute>() is { } range)
        {
            schema[range.MinimumIsExclusive ? "exclusiveMinimum" : "minimum"] = JsonSerializer.SerializeToNode(range.Minimum);
            schema[range.MaximumIsExclusive ? "exclusiveMaximum" : "maximum"] = JsonSerializer.SerializeToNode(range.Maximum);
        }

        return schema;
    }
}
