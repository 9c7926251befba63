using Teg.Model;
using Teg.Model.Boards;
using Teg.Model.Json;
using Teg.Model.Settings;

namespace Teg.Firmware.Esp32.Storage;

/// <summary>
/// The unit's settings: the last that the host sent, or else the commissioned file. A slot also holds the file as it was
/// then, so that flashing a changed file replaces the sections that were changed and keeps the rest, calibration included.
/// </summary>
internal sealed class SettingsStore(BoardDescription board)
{
    private const string VersionKey = "settings_version";
    private const string CommandKey = "command_id";
    private const string SettingsKey = "settings";
    private const string CommissionedKey = "commissioned";

    private readonly SlotPair _slots = new("settings");

    /// <summary>0 for the commissioned file.</summary>
    public int Version { get; private set; }

    /// <summary>The command that brought the stored settings.</summary>
    public int CommandId { get; private set; }

    /// <summary>Null if there are no valid settings that suit the board.</summary>
    public UnitSettings? Load()
    {
        var commissioned = Commissioning.ReadUnit();
        var unit = LoadStored(commissioned);
        if (unit == null || FindRefusal(unit) != null)
        {
            unit = commissioned;
            Version = 0;
        }

        if (unit == null || FindRefusal(unit) != null)
        {
            return null;
        }

        board.Limit(unit);
        return unit;
    }

    public string? FindRefusal(UnitSettings unit) => board.Converter.Fitted ? board.FindMismatch(unit) : "the unit has no valid board file";

    /// <summary>Stores the settings, then lowers their limits to the board's ratings.</summary>
    public void Save(UnitSettings unit, int version, int commandId)
    {
        var json = new JsonWriter().BeginMap().Whole(VersionKey, version).Whole(CommandKey, commandId);
        SettingsWriter.Write(json, SettingsKey, unit);
        if (Commissioning.ReadUnit() is { } commissioned)
        {
            SettingsWriter.Write(json, CommissionedKey, commissioned);
        }

        _slots.Save(json.EndMap().ToString());
        Version = version;
        CommandId = commandId;
        board.Limit(unit);
    }

    /// <summary>Gives each section of <paramref name="file"/> that is as it was its stored contents; false if all are as they were.</summary>
    private static bool Merge(JsonItem file, JsonItem? before, JsonItem stored)
    {
        var changed = before == null;
        for (var section = before?.First; section != null; section = section.Next)
        {
            changed |= file.Find(section.Key) == null;
        }

        for (var section = file.First; section != null; section = section.Next)
        {
            if (before?.Find(section.Key) is not { } earlier || !Same(earlier, section))
            {
                changed = true;
            }
            else if (stored.Find(section.Key) is { } kept)
            {
                section.First = kept.First;
                section.Text = kept.Text;
            }
        }

        return changed;
    }

    // A key that only later firmware writes is no change by the user.
    private static bool Same(JsonItem earlier, JsonItem later)
    {
        var same = earlier.Number == later.Number && earlier.Flag == later.Flag && earlier.Text == later.Text;
        for (var member = earlier.First; same && member != null; member = member.Next)
        {
            same = later.Find(member.Key) is not { } other || Same(member, other);
        }

        return same;
    }

    private UnitSettings? LoadStored(UnitSettings? commissioned)
    {
        try
        {
            var slot = JsonParser.ParseMap(_slots.Load() ?? "");
            Version = (int)slot.RequireWhole(VersionKey);
            CommandId = (int)slot.RequireWhole(CommandKey);
            var stored = slot.Require(SettingsKey, JsonKind.Map);
            var file = commissioned == null ? null : JsonParser.ParseMap(commissioned.ToJson());
            if (file == null || !Merge(file, slot.Find(CommissionedKey), stored))
            {
                return UnitSettings.Read(stored);
            }

            Version += Version < int.MaxValue ? 1 : 0;
            return UnitSettings.Read(file);
        }
        catch (BadDataException)
        {
            return null;
        }
    }
}
