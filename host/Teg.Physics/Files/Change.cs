using System.Globalization;
using System.Text.Json;
using Teg.Common;

namespace Teg.Physics.Files;

/// <summary>A new value for one key of a design, such as <c>cold.source.flow_kg_s</c>. A key under <c>both</c> changes the hot and the cold side.</summary>
public sealed record Change(string Key, JsonElement Value)
{
    /// <summary>The value as it would be typed.</summary>
    public string Text => Value.ValueKind == JsonValueKind.String ? Value.ToString() : Value.GetRawText();

    public static Change Of(string key, double value) => new(key, JsonSerializer.SerializeToElement(value));

    /// <summary>The value is a number, or JSON where it is that, or else text; <c>null</c> removes the key.</summary>
    public static Change Of(string key, string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number))
        {
            return Of(key, number);
        }

        return text is "true" or "false" or "null" or ['{' or '[' or '"', ..]
            ? new(key, JsonSerializer.Deserialize<JsonElement>(JsonFile.Normalize(text, "the value of " + key)))
            : new(key, JsonSerializer.SerializeToElement(text));
    }

    public static Change Parse(string assignment)
    {
        var (key, value) = Split(assignment, "KEY=VALUE");
        return Of(key, value);
    }

    internal static string[] KeysOf(string key) => key.Split('.', 2) is ["both", var rest] ? ["hot." + rest, "cold." + rest] : [key];

    internal static bool Overlap(IEnumerable<string> keys) => keys.SelectMany(KeysOf).CountBy(key => key).Any(count => count.Value > 1);

    /// <summary>Splits at the first equals sign.</summary>
    /// <param name="form">What was expected, for the error.</param>
    internal static (string Key, string Value) Split(string assignment, string form) =>
        assignment.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, { Length: > 0 } value]
            ? (key, value)
            : throw new InputException($"'{assignment}' is not of the form {form}");

    /// <summary>Reads one of the numbers in a longer argument.</summary>
    internal static double Number(string text, string argument) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw new InputException($"'{text}' in '{argument}' is not a number");
}
