using Teg.Model.Json;
using Teg.Model.Settings;

namespace Teg.Model.Messages;

/// <summary>One message on <c>teg/ID/settings</c>: what the unit is running with.</summary>
public sealed class SettingsReport(int settingsVersion, int lastCommandId, UnitSettings settings)
{
    public readonly int SettingsVersion = settingsVersion;

    /// <summary>The highest command ID that the unit has obeyed, so that a new host can number its own above it.</summary>
    public readonly int LastCommandId = lastCommandId;
    public readonly UnitSettings Settings = settings;

    /// <exception cref="BadDataException">Names the key at fault.</exception>
    public static SettingsReport Read(JsonItem map) =>
        new(Count(map, "settings_version"), Count(map, "last_command_id"), UnitSettings.Read(map.Require("settings", JsonKind.Map)));

    public string ToJson()
    {
        var json = new JsonWriter().BeginMap().Whole("settings_version", SettingsVersion).Whole("last_command_id", LastCommandId);
        return SettingsWriter.Write(json, "settings", Settings).EndMap().ToString();
    }

    private static int Count(JsonItem map, string key)
    {
        var count = map.RequireWhole(key);
        return count is >= 0 and <= int.MaxValue ? (int)count : throw new BadDataException(key + " is out of range");
    }
}
