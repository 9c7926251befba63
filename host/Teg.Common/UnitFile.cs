using Teg.Model;
using Teg.Model.Settings;

namespace Teg.Common;

/// <summary>Loads and saves unit files, with the same checks that the device applies.</summary>
public static class UnitFile
{
    public static IReadOnlyList<string> PresetNames { get; } = [.. typeof(UnitFile).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)];

    /// <summary>A file of that name wins over a preset.</summary>
    public static UnitSettings Load(string pathOrPreset)
    {
        if (File.Exists(pathOrPreset))
        {
            return Parse(JsonFile.Read(pathOrPreset, "unit file"), "unit file " + pathOrPreset);
        }

        return PresetNames.Contains(pathOrPreset)
            ? Preset(pathOrPreset)
            : throw new InputException($"unit '{pathOrPreset}' is neither a file nor a preset ({string.Join(", ", PresetNames)})");
    }

    public static UnitSettings Preset(string name) => Parse(PresetText(name), "preset " + name);

    public static string PresetText(string name)
    {
        using var reader = new StreamReader(
            typeof(UnitFile).Assembly.GetManifestResourceStream(name) ?? throw new InputException($"there is no unit preset '{name}'"));
        return reader.ReadToEnd();
    }

    /// <param name="source">Names the text in an error.</param>
    public static UnitSettings Parse(string json, string source)
    {
        try
        {
            return UnitSettings.Parse(json);
        }
        catch (BadDataException error)
        {
            throw new InputException($"{source}: {error.Message}", error);
        }
    }

    /// <summary>Refuses to write settings that could not be loaded again.</summary>
    public static void Save(UnitSettings unit, string path) =>
        UserFile.WriteText(path, JsonFile.Indent(Parse(unit.ToJson(), "settings for " + path).ToJson()));
}
