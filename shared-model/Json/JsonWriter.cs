using System;

namespace Teg.Model.Json;

/// <summary>Writes compact, pure-ASCII JSON. A null key writes a bare value: the root, or a list's item.</summary>
public sealed class JsonWriter
{
    private const string HexDigits = "0123456789abcdef";

    private char[] _buffer = new char[128];
    private int _length;
    private bool _needsComma;

    public JsonWriter BeginMap(string? key = null) => Open(key, '{');

    public JsonWriter EndMap() => Close('}');

    public JsonWriter BeginList(string? key = null) => Open(key, '[');

    public JsonWriter EndList() => Close(']');

    public JsonWriter Number(string? key, double value, int digits = JsonNumber.MaxDigits) => Raw(key, JsonNumber.Format(value, digits));

    public JsonWriter Whole(string? key, long value)
    {
        // The host's culture may spell the minus sign otherwise.
        return Raw(key, value < 0 ? "-" + (ulong)-value : value.ToString());
    }

    public JsonWriter Flag(string? key, bool value) => Raw(key, value ? "true" : "false");

    public JsonWriter Null(string? key) => Raw(key, "null");

    public JsonWriter Text(string? key, string value)
    {
        Start(key);
        Quote(value);
        return this;
    }

    /// <summary>Writes text that is JSON already.</summary>
    public JsonWriter Raw(string? key, string json)
    {
        Start(key);
        foreach (var letter in json.ToCharArray())
        {
            Append(letter);
        }

        return this;
    }

    public override string ToString() => new(_buffer, 0, _length);

    private JsonWriter Open(string? key, char bracket)
    {
        Start(key);
        Append(bracket);
        _needsComma = false;
        return this;
    }

    private JsonWriter Close(char bracket)
    {
        Append(bracket);
        _needsComma = true;
        return this;
    }

    private void Start(string? key)
    {
        if (_needsComma)
        {
            Append(',');
        }

        _needsComma = true;
        if (key != null)
        {
            Quote(key);
            Append(':');
        }
    }

    private void Quote(string text)
    {
        Append('"');
        foreach (var letter in text.ToCharArray())
        {
            if (letter is < ' ' or > '~')
            {
                Append('\\');
                Append('u');
                for (var shift = 12; shift >= 0; shift -= 4)
                {
                    Append(HexDigits[letter >> shift & 15]);
                }

                continue;
            }

            if (letter is '"' or '\\')
            {
                Append('\\');
            }

            Append(letter);
        }

        Append('"');
    }

    private void Append(char letter)
    {
        if (_length == _buffer.Length)
        {
            var larger = new char[_length * 2];
            Array.Copy(_buffer, larger, _length);
            _buffer = larger;
        }

        _buffer[_length++] = letter;
    }
}
