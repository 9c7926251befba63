using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Teg.Common;

namespace Teg.Simulation.Scenarios;

/// <summary>Finds and reads scenarios: files, folders of them, and the built-in ones by name or by group.</summary>
public static partial class ScenarioFile
{
    private const string UnitsGroup = "units/";

    private static readonly JsonSerializerOptions Strict = new(HostJson.Compact)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        AllowDuplicateProperties = false,
        Converters = { new WholeNumberConverter<int>(), new WholeNumberConverter<long>() },
    };

    private static readonly Dictionary<string, string> Resources =
        typeof(ScenarioFile).Assembly.GetManifestResourceNames().ToDictionary(name => name.Replace('\\', '/'));

    /// <summary>Each is GROUP/NAME.</summary>
    public static IReadOnlyList<string> BuiltInNames { get; } =
        [.. Resources.Keys.Where(name => !name.StartsWith(UnitsGroup, StringComparison.Ordinal)).Order(StringComparer.Ordinal)];

    /// <summary>Reads and checks every scenario before any is run. A file wins over a built-in name.</summary>
    public static IReadOnlyList<Experiment> Load(params IEnumerable<string> names) =>
        [.. names.SelectMany(Expand).Distinct().Select(name => File.Exists(name) ? FromFile(name) : BuiltIn(name))];

    public static Scenario ReadBuiltIn(string name) => Parse(ResourceText(name));

    /// <summary>The text of a built-in scenario, to start one's own from.</summary>
    public static string BuiltInText(string name) => Matching(name).ToList() is [var only] ? ResourceText(only) : throw Unknown(name);

    internal static string? BuiltInUnit(string name) => Resources.ContainsKey(UnitsGroup + name) ? ResourceText(UnitsGroup + name) : null;

    internal static Scenario Parse(string json)
    {
        try
        {
            // The version is read first, because a newer file may have keys that this one does not know.
            using var document = JsonDocument.Parse(json);
            Require.That(document.RootElement.ValueKind == JsonValueKind.Object, "it must be a JSON object");
            Require.That(
                !document.RootElement.TryGetProperty("format_version", out var version) || version.ValueKind != JsonValueKind.Number
                    || (version.TryGetDouble(out var number) && number == Scenario.CurrentVersion),
                $"format_version {version} is not known; this teg reads version {Scenario.CurrentVersion}");
            return document.Deserialize<Scenario>(Strict)!;
        }
        catch (JsonException error)
        {
            throw new InputException(Explain(error), error);
        }
    }

    private static IEnumerable<string> Expand(string name)
    {
        if (File.Exists(name))
        {
            return [name];
        }

        var files = Directory.Exists(name) ? Directory.GetFiles(name, "*.json").Order(StringComparer.Ordinal).ToList() : [];
        var found = files.Count > 0 ? files : [.. Matching(name)];
        return found.Count > 0 ? found : throw Unknown(name);
    }

    private static IEnumerable<string> Matching(string name) => BuiltInNames.Where(builtIn => builtIn == name || builtIn.Split('/').Contains(name));

    private static InputException Unknown(string name) => new(
        $"scenario '{name}' is not a file, a folder of them, a built-in scenario or a group "
        + $"({string.Join(", ", BuiltInNames.Select(builtIn => builtIn.Split('/')[0]).Distinct())}); 'teg hil --list' names them all");

    private static Experiment FromFile(string path)
    {
        var json = JsonFile.Read(path, "scenario");
        return Naming(path, () => new Experiment(Path.GetFileNameWithoutExtension(path), Parse(json), Path.GetDirectoryName(Path.GetFullPath(path))));
    }

    private static Experiment BuiltIn(string name) => Naming(name, () => new Experiment(name, ReadBuiltIn(name), folder: null));

    private static Experiment Naming(string source, Func<Experiment> load)
    {
        try
        {
            return load();
        }
        catch (InputException error)
        {
            throw new InputException($"scenario {source}: {error.Message}", error);
        }
    }

    private static string ResourceText(string name)
    {
        using var reader = new StreamReader(typeof(ScenarioFile).Assembly.GetManifestResourceStream(Resources[name])!);
        return reader.ReadToEnd();
    }

    // The serializer's own messages speak of .NET types; users know only their keys.
    private static string Explain(JsonException error)
    {
        var key = error.Path?.TrimStart('$', '.') ?? "";
        if (MissingKey().Match(error.Message) is { Success: true } missing)
        {
            return $"{$"{key}.{missing.Groups[1].Value}".TrimStart('.')} is missing";
        }

        if (error.Message.Contains("could not be mapped", StringComparison.Ordinal))
        {
            return $"{key} is not a known key";
        }

        if (error.Message.Contains("Duplicate", StringComparison.Ordinal))
        {
            return $"{key} has a key twice";
        }

        return $"{key} must be " + WantedType().Match(error.Message).Groups[1].Value switch
        {
            "System.Int32" or "System.Int64" => "a whole number",
            "System.Double" or "System.Nullable" => "a number",
            "System.String" => "text",
            "System.Boolean" => "true or false",
            var wanted when typeof(Scenario).Assembly.GetTypes().FirstOrDefault(type => type.IsEnum && type.FullName == wanted) is { } choices =>
                "one of " + string.Join(", ", Enum.GetNames(choices).Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)),
            "" => "given a value, not null",
            var wanted => wanted.StartsWith("System.Collections", StringComparison.Ordinal) ? "a list" : "an object",
        };
    }

    [GeneratedRegex(@"missing required properties[^:]*: '?(\w+)")]
    private static partial Regex MissingKey();

    [GeneratedRegex(@"converted to ([\w.]+\w)")]
    private static partial Regex WantedType();
}
