using System.Collections.Concurrent;
using System.Text.Json;
using Teg.Common;
using Teg.Physics.Parts;

namespace Teg.Physics.Files;

/// <summary>
/// Builds a design from JSON and any changes to it. The serializer would report its own types;
/// this names the key at fault by its whole path, and checks ranges and conflicts on the way.
/// </summary>
internal sealed class DesignReader
{
    private static readonly JsonElement EmptyObject = JsonSerializer.Deserialize<JsonElement>("{}");
    private static readonly ConcurrentDictionary<Type, (string Name, object Value)[]> ChoicesByType = new();

    private readonly IReadOnlyList<Change> _changes;

    private DesignReader(IReadOnlyList<Change> changes) => _changes = changes;

    /// <exception cref="InputException">Names the key at fault.</exception>
    public static DesignFile Read(JsonElement root, params IReadOnlyList<Change> changes) =>
        (DesignFile)new DesignReader(changes).ReadPart(Expect(root, JsonValueKind.Object, "the design", "an object"), typeof(DesignFile), "");

    private static JsonElement Expect(JsonElement value, JsonValueKind kind, string path, string what) =>
        value.ValueKind == kind ? value : throw Refusal(value, path, what);

    private static InputException Refusal(JsonElement value, string path, string what)
    {
        var text = value.GetRawText();
        return new InputException($"{path} must be {what}, not {(text.Length > 40 ? text[..40] + "..." : text)}");
    }

    private static double ReadNumber(JsonElement value, KeyInfo key, string path)
    {
        var number = Expect(value, JsonValueKind.Number, path, "a number").GetDouble();
        if (!(number >= key.Min && number <= key.Max))
        {
            throw Refusal(value, path, key.Min == key.Max ? $"{key.Min:G6}" : $"from {key.Min:G6} to {key.Max:G6}");
        }

        return key.Type != typeof(int) || double.IsInteger(number) ? number : throw Refusal(value, path, "a whole number");
    }

    private static string ReadText(JsonElement value, KeyInfo key, string path) =>
        Expect(value, JsonValueKind.String, path, "text").GetString() is { } text && text.Length <= key.Max
            ? text
            : throw new InputException($"{path} is over the limit of {key.Max} characters");

    /// <summary>One of an enum's values, or of an abstract part's kinds. Case, and hyphen or underscore, do not matter.</summary>
    private static object Choose(JsonElement? value, Type type, string path)
    {
        var choices = ChoicesByType.GetOrAdd(type, _ => type.IsEnum
            ? [.. KeyInfo.ChoicesOf(type).Select(choice => (choice.Name, (object)choice.Value))]
            : [.. KeyInfo.KindsOf(type).Select(kind => (kind.Name, (object)kind.Type))]);
        var given = value?.ToString().Trim().Replace('-', '_');
        foreach (var (name, choice) in choices)
        {
            if (name.Replace('-', '_').Equals(given, StringComparison.OrdinalIgnoreCase))
            {
                return choice;
            }
        }

        var names = "one of " + string.Join(", ", choices.Select(choice => choice.Name));
        throw value is { } wrong ? Refusal(wrong, path, names) : new InputException($"{path} is missing; it is {names}");
    }

    private Part ReadPart(JsonElement map, Type declared, string prefix)
    {
        var type = declared.IsAbstract ? (Type)Choose(Find(map, prefix, DesignJson.TypeKey), declared, prefix + DesignJson.TypeKey) : declared;
        var (part, keys) = ((Part)Activator.CreateInstance(type)!, KeyInfo.Of(type));
        string? missing = null;
        foreach (var key in keys)
        {
            if (Find(map, prefix, key.Name) is { } value)
            {
                key.Property.Set!(part, ReadValue(value, key, prefix + key.Name));
            }
            else if (key.Property.IsRequired)
            {
                missing ??= key.Name + " is missing";
            }
        }

        var problem = FindStrayKey(map, prefix, keys, declared.IsAbstract) ?? missing ?? part.FindConflict();
        return problem == null ? part : throw new InputException(prefix + problem);
    }

    private object ReadValue(JsonElement value, KeyInfo key, string path) => key.Type switch
    {
        var type when type == typeof(double) => ReadNumber(value, key, path),
        var type when type == typeof(int) => (int)ReadNumber(value, key, path),
        var type when type == typeof(string) => ReadText(value, key, path),
        var type when type == typeof(bool) =>
            value.ValueKind is JsonValueKind.True or JsonValueKind.False ? value.GetBoolean() : throw Refusal(value, path, "true or false"),
        { IsEnum: true } type => Choose(value, type, path),
        { IsArray: true } type => ReadList(Expect(value, JsonValueKind.Array, path, "a list"), type.GetElementType()!, path),
        var type => ReadPart(Expect(value, JsonValueKind.Object, path, "an object"), type, path + "."),
    };

    private Array ReadList(JsonElement list, Type itemType, string path)
    {
        var items = Array.CreateInstance(itemType, list.GetArrayLength());
        var index = 0;
        foreach (var item in list.EnumerateArray())
        {
            var itemPath = $"{path}[{index}]";
            items.SetValue(ReadPart(Expect(item, JsonValueKind.Object, itemPath, "an object"), itemType, itemPath + "."), index++);
        }

        var stray = _changes.FirstOrDefault(change => change.Key.StartsWith(path + "[", StringComparison.Ordinal)
            && !Enumerable.Range(0, items.Length).Any(row => change.Key.StartsWith($"{path}[{row}].", StringComparison.Ordinal)));
        return stray == null ? items : throw new InputException($"{stray.Key} is not a known key; {path} has rows 0 to {items.Length - 1}");
    }

    /// <summary>A key's value after the changes; null if it is absent or null, which both mean "use the default".</summary>
    private JsonElement? Find(JsonElement map, string prefix, string name)
    {
        map.TryGetProperty(name, out var value);
        var changedWithin = false;
        foreach (var change in _changes)
        {
            if (change.Key.StartsWith(prefix, StringComparison.Ordinal) && change.Key.AsSpan(prefix.Length).StartsWith(name))
            {
                var rest = change.Key.AsSpan(prefix.Length + name.Length);
                value = rest.IsEmpty ? change.Value : value;
                changedWithin = !rest.IsEmpty && (changedWithin || rest[0] == '.');
            }
        }

        return value.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null) ? value : changedWithin ? EmptyObject : null;
    }

    private string? FindStrayKey(JsonElement map, string prefix, KeyInfo[] keys, bool hasKind)
    {
        var given = new HashSet<string>();
        foreach (var property in map.EnumerateObject())
        {
            if (!given.Add(property.Name))
            {
                return property.Name + " is given twice";
            }
        }

        foreach (var change in _changes.Where(change => change.Key.StartsWith(prefix, StringComparison.Ordinal)))
        {
            // What lies within a section is that section's to check.
            var name = change.Key[prefix.Length..];
            if (!keys.Any(key => key.HoldsParts && name.StartsWith(key.Name + (key.Type.IsArray ? "[" : "."), StringComparison.Ordinal)))
            {
                given.Add(name);
            }
        }

        var known = keys.Select(key => key.Name).Concat(hasKind ? [DesignJson.TypeKey] : []);
        return given.Except(known).FirstOrDefault() is { } stray
            ? $"{stray} is not a known key; the keys there are {string.Join(", ", known)}"
            : null;
    }
}
