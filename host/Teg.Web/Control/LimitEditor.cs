using Teg.Common;
using Teg.Model.Settings;

namespace Teg.Web.Control;

/// <summary>Lists and changes a unit's limits, taking their ranges and meanings from the settings themselves.</summary>
internal sealed class LimitEditor : ISettingsVisitor
{
    // Limits, as against descriptions of the hardware, which belong in the unit file.
    private static readonly string[] Keys =
    [
        "limits.hot_junction_c", "limits.coolant_c",
        "battery.charge_v", "battery.float_v", "battery.max_charge_a", "battery.cold_lockout_c", "battery.max_charge_c",
        "load_output.disconnect_v", "load_output.reconnect_v", "load_output.min_off_s",
        "converter.max_input_v", "converter.max_input_a", "converter.min_input_v", "converter.max_output_a",
        "pump.min_command", "pump.run_on_s",
    ];

    private readonly IReadOnlyDictionary<string, double> _changes;
    private readonly List<Limit> _limits = [];
    private string _section = "";

    private LimitEditor(IReadOnlyDictionary<string, double> changes) => _changes = changes;

    public static IReadOnlyList<Limit> List(UnitSettings settings) => Walk(settings, new Dictionary<string, double>());

    /// <summary>Changes the settings in place, and says what changed for the audit log.</summary>
    public static string Apply(UnitSettings settings, IReadOnlyDictionary<string, double> changes)
    {
        var before = Walk(settings, changes);
        if (changes.Keys.Except(before.Select(limit => limit.Key)).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"'{unknown}' is not one of this unit's limits");
        }

        var changed = before.Where(limit => changes.GetValueOrDefault(limit.Key, limit.Value) != limit.Value).ToList();
        return changed.Count > 0
            ? string.Join(", ", changed.Select(limit => $"{limit.Key} from {limit.Value} to {changes[limit.Key]}"))
            : throw new InputException("no limit was changed");
    }

    public double Number(string key, double value, double min, double max, string meaning, bool required = false)
    {
        var path = $"{_section}.{key}";
        if (!Keys.Contains(path))
        {
            return value;
        }

        _limits.Add(new Limit(path, value, min, max, meaning));
        var wanted = _changes.GetValueOrDefault(path, value);
        return wanted >= min && wanted <= max ? wanted : throw new InputException($"{path} must be from {min} to {max}, not {wanted}");
    }

    public int Whole(string key, int value, int min, int max, string meaning, bool required = false) => value;

    public bool Flag(string key, bool value, string meaning) => value;

    public string Text(string key, string value, int maxLength, string meaning) => value;

    public int Choice(string key, int value, string[] names, string meaning) => value;

    public double[] Numbers(string key, double[] values, int maxCount, double min, double max, string meaning) => values;

    public bool Section(string key, ISettingsSection section, bool present, string meaning)
    {
        if (present)
        {
            _section = key;
            section.Visit(this);
        }

        return present;
    }

    private static List<Limit> Walk(UnitSettings settings, IReadOnlyDictionary<string, double> changes)
    {
        var editor = new LimitEditor(changes);
        settings.Visit(editor);
        return [.. editor._limits.OrderBy(limit => Array.IndexOf(Keys, limit.Key))];
    }
}
