using System.Text.Json;
using Teg.Common;
using Teg.Physics.Analysis;
using Teg.Physics.Dynamics;
using Teg.Physics.Files;
using Teg.Physics.Parts;
using Teg.Physics.Reduction;

namespace Teg.Physics;

/// <summary>A checked, unchangeable description of a generator of any family. Safe to share between threads.</summary>
public sealed class Design
{
    private readonly Lazy<JsonElement> _json;

    private Design(DesignFile file)
    {
        File = file;
        _json = new Lazy<JsonElement>(() => JsonSerializer.SerializeToElement(file, DesignJson.Options));
    }

    public static IReadOnlyList<string> PresetNames => DesignPresets.Names;

    public string Name => File.Name;

    public Family? Family => File.Family;

    public string Description => File.Description;

    /// <summary>The design point. Flows are those of the whole generator, as in its unit file.</summary>
    public ThermalInputs NominalInputs => DesignPlant.NominalInputs(File);

    /// <summary>Every key that the design's parts have, given or not.</summary>
    public IEnumerable<DesignKey> Keys => DesignKey.Of(File);

    internal DesignFile File { get; }

    /// <summary>A file of that name wins over a preset.</summary>
    public static Design Load(string pathOrPreset)
    {
        if (System.IO.File.Exists(pathOrPreset))
        {
            return Parse(JsonFile.Read(pathOrPreset, "design file"), "design file " + pathOrPreset);
        }

        return PresetNames.Contains(pathOrPreset)
            ? Preset(pathOrPreset)
            : throw new InputException($"design '{pathOrPreset}' is neither a file nor a design preset; 'teg presets' lists them");
    }

    public static Design Preset(string name) => PresetNames.Contains(name)
        ? new Design(DesignReader.Read(DesignPresets.Read(name)))
        : throw new InputException($"there is no design preset '{name}'; 'teg presets' lists them");

    /// <summary>This design with some keys changed, checked as a file would be.</summary>
    public Design With(params IReadOnlyList<Change> changes) =>
        changes.Count == 0 ? this : new Design(DesignReader.Read(_json.Value, [.. changes.SelectMany(Expand)]));

    /// <summary>The steady state at the design point.</summary>
    public Evaluation Evaluate() => new Evaluator(File).Run();

    /// <summary>The full model with its thermal masses, all at the cold inlet's temperature. Rows with their own trackers run in series.</summary>
    public IThermalPlant CreatePlant() => new DesignPlant(File);

    /// <summary>Fits the firmware's model to the full one, and measures how well it does.</summary>
    public ReducedUnit Reduce() => Reducer.Reduce(File);

    /// <summary>Every key, defaults too.</summary>
    public string ToJson() => JsonSerializer.Serialize(File, DesignJson.Options) + "\n";

    /// <param name="source">Names the text in an error.</param>
    internal static Design Parse(string json, string source)
    {
        try
        {
            return new Design(DesignReader.Read(JsonSerializer.Deserialize<JsonElement>(json)));
        }
        catch (InputException error)
        {
            throw new InputException($"{source}: {error.Message}", error);
        }
    }

    /// <summary>The key, if it holds a number.</summary>
    internal KeyInfo NumericKey(string key) =>
        Keys.FirstOrDefault(known => known.Key == Change.KeysOf(key)[0])?.Info is { } info && (info.Type == typeof(double) || info.Type == typeof(int))
            ? info
            : throw new InputException($"{key} is not a number of this design; 'teg design DESIGN --keys' lists its keys");

    private static IEnumerable<Change> Expand(Change change) => Change.KeysOf(change.Key).Select(key => change with { Key = key });
}
