using System.Text.Json.Nodes;
using Teg.Model.Settings;

namespace Teg.Cli.Schemas;

/// <summary>Turns a settings section's own list of keys into a JSON Schema, so the two cannot drift apart.</summary>
internal sealed class SettingsSchema : ISettingsVisitor
{
    private readonly JsonObject _properties = [];
    private readonly JsonArray _required = [];

    /// <param name="section">With its defaults in place.</param>
    public static JsonObject Of(ISettingsSection section)
    {
        var schema = new SettingsSchema();
        section.Visit(schema);
        var described = new JsonObject { ["type"] = "object", ["additionalProperties"] = false, ["properties"] = schema._properties };
        if (schema._required.Count > 0)
        {
            described["required"] = schema._required;
        }

        return described;
    }

    public double Number(string key, double value, double min, double max, string meaning, bool required = false)
    {
        Add(key, meaning, required ? null : value, new() { ["type"] = "number", ["minimum"] = min, ["maximum"] = max });
        return value;
    }

    public int Whole(string key, int value, int min, int max, string meaning, bool required = false)
    {
        Add(key, meaning, required ? null : value, new() { ["type"] = "integer", ["minimum"] = min, ["maximum"] = max });
        return value;
    }

    public bool Flag(string key, bool value, string meaning)
    {
        Add(key, meaning, value, new() { ["type"] = "boolean" });
        return value;
    }

    public string Text(string key, string value, int maxLength, string meaning)
    {
        Add(key, meaning, value, new() { ["type"] = "string", ["maxLength"] = maxLength });
        return value;
    }

    public int Choice(string key, int value, string[] names, string meaning)
    {
        Add(key, meaning, names[value], new() { ["enum"] = new JsonArray([.. names.Select(name => (JsonNode)name)]) });
        return value;
    }

    public double[] Numbers(string key, double[] values, int maxCount, double min, double max, string meaning)
    {
        var item = new JsonObject { ["type"] = "number", ["minimum"] = min, ["maximum"] = max };
        Add(key, meaning, new JsonArray([.. values.Select(value => (JsonNode)value)]), new() { ["type"] = "array", ["maxItems"] = maxCount, ["items"] = item });
        return values;
    }

    public bool Section(string key, ISettingsSection section, bool present, string meaning)
    {
        var schema = Of(section);
        schema.Insert(0, "description", meaning);
        _properties[key] = schema;

        // A section that is always there cannot be left out if some key in it has no default.
        if (present && schema.ContainsKey("required"))
        {
            _required.Add(key);
        }

        return present;
    }

    /// <param name="fallback">The default; null for a required key.</param>
    private void Add(string key, string meaning, JsonNode? fallback, JsonObject schema)
    {
        schema.Insert(0, "description", meaning);
        _properties[key] = schema;
        if (fallback == null)
        {
            _required.Add(key);
        }
        else
        {
            schema["default"] = fallback;
        }
    }
}
