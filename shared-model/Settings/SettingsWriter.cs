using Teg.Model.Json;

namespace Teg.Model.Settings;

/// <summary>Writes every key, defaults too, so that what is stored means the same when a default changes.</summary>
public sealed class SettingsWriter : ISettingsVisitor
{
    private readonly JsonWriter _json;

    private SettingsWriter(JsonWriter json) => _json = json;

    public static JsonWriter Write(JsonWriter json, string? key, ISettingsSection section)
    {
        section.Visit(new SettingsWriter(json.BeginMap(key)));
        return json.EndMap();
    }

    public double Number(string key, double value, double min, double max, string meaning, bool required = false)
    {
        _json.Number(key, value);
        return value;
    }

    public int Whole(string key, int value, int min, int max, string meaning, bool required = false)
    {
        _json.Whole(key, value);
        return value;
    }

    public bool Flag(string key, bool value, string meaning)
    {
        _json.Flag(key, value);
        return value;
    }

    public string Text(string key, string value, int maxLength, string meaning)
    {
        _json.Text(key, value);
        return value;
    }

    public int Choice(string key, int value, string[] names, string meaning)
    {
        _json.Text(key, names[value]);
        return value;
    }

    public double[] Numbers(string key, double[] values, int maxCount, double min, double max, string meaning)
    {
        _json.BeginList(key);
        foreach (var value in values)
        {
            _json.Number(null, value);
        }

        _json.EndList();
        return values;
    }

    public bool Section(string key, ISettingsSection section, bool present, string meaning)
    {
        if (present)
        {
            Write(_json, key, section);
        }

        return present;
    }
}
