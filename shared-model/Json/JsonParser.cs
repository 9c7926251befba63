namespace Teg.Model.Json;

/// <summary>
/// Strict JSON for the device, whose pinned packages have no parser. Length and nesting are bounded,
/// and it never yields NaN or infinity, which the interpreter compares wrongly.
/// </summary>
public sealed class JsonParser
{
    public const int MaxChars = 8192;
    public const int MaxDepth = 8;

    private readonly char[] _text;
    private int _at;

    private JsonParser(char[] text) => _text = text;

    /// <exception cref="BadDataException">The text is not one JSON object within the limits.</exception>
    public static JsonItem ParseMap(string text)
    {
        if (text.Length > MaxChars)
        {
            throw new BadDataException("JSON is over the limit of " + MaxChars + " characters");
        }

        // The device keeps strings as UTF-8, so indexing one costs its length each time.
        var parser = new JsonParser(text.ToCharArray());
        var value = parser.ReadValue(0);
        parser.SkipSpace();
        return parser._at == parser._text.Length ? value.Expect(JsonKind.Map, "the JSON") : throw parser.Error("nothing more");
    }

    private JsonItem ReadValue(int depth)
    {
        switch (SkipSpace())
        {
            case '{':
                return ReadMembers(JsonKind.Map, '}', depth + 1);
            case '[':
                return ReadMembers(JsonKind.List, ']', depth + 1);
            case '"':
                return new JsonItem(JsonKind.Text) { Text = ReadText() };
            case 't':
                return ReadWord("true", new JsonItem(JsonKind.Flag) { Flag = true });
            case 'f':
                return ReadWord("false", new JsonItem(JsonKind.Flag));
            case 'n':
                return ReadWord("null", new JsonItem(JsonKind.Null));
            default:
                return JsonNumber.Read(_text, ref _at) ?? throw Error("a value");
        }
    }

    private JsonItem ReadMembers(JsonKind kind, char close, int depth)
    {
        if (depth > MaxDepth)
        {
            throw new BadDataException("JSON is nested deeper than the limit of " + MaxDepth);
        }

        var parent = new JsonItem(kind);
        JsonItem? last = null;
        _at++;
        while (SkipSpace() != close)
        {
            if (last != null)
            {
                Take(',');
            }

            var key = kind == JsonKind.Map ? ReadKey(parent) : "";
            var member = ReadValue(depth);
            member.Key = key;
            last = last == null ? parent.First = member : last.Next = member;
        }

        _at++;
        return parent;
    }

    private string ReadKey(JsonItem parent)
    {
        var key = ReadText();
        Take(':');
        return parent.Find(key) == null ? key : throw new BadDataException(key + " is given twice");
    }

    private string ReadText()
    {
        Take('"');

        // Escapes only shorten the text, so it is decoded in place.
        var start = _at;
        var end = _at;
        for (var letter = Advance(); letter != '"'; letter = Advance())
        {
            if (letter < ' ')
            {
                throw Error("a closing quote");
            }

            _text[end++] = letter == '\\' ? ReadEscape() : letter;
        }

        return end == start ? "" : new string(_text, start, end - start);
    }

    private char ReadEscape()
    {
        var letter = Advance();
        return letter switch
        {
            '"' or '\\' or '/' => letter,
            'b' => '\b',
            'f' => '\f',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'u' => (char)(ReadHex() << 12 | ReadHex() << 8 | ReadHex() << 4 | ReadHex()),
            _ => throw Error("a valid escape"),
        };
    }

    private int ReadHex()
    {
        var digit = Advance();
        return digit switch
        {
            >= '0' and <= '9' => digit - '0',
            >= 'a' and <= 'f' => digit - 'a' + 10,
            >= 'A' and <= 'F' => digit - 'A' + 10,
            _ => throw Error("a hex digit"),
        };
    }

    private JsonItem ReadWord(string word, JsonItem value)
    {
        for (var i = 0; i < word.Length; i++)
        {
            if (Advance() != word[i])
            {
                throw Error("a value");
            }
        }

        return value;
    }

    private void Take(char expected)
    {
        if (SkipSpace() != expected)
        {
            throw Error("'" + expected + "'");
        }

        _at++;
    }

    private char Advance() => _at < _text.Length ? _text[_at++] : '\0';

    /// <summary>Returns the next character that is not white space, without taking it.</summary>
    private char SkipSpace()
    {
        while (_at < _text.Length && _text[_at] is ' ' or '\t' or '\r' or '\n')
        {
            _at++;
        }

        return _at < _text.Length ? _text[_at] : '\0';
    }

    private BadDataException Error(string expected) => new("not JSON: expected " + expected + " at character " + (_at + 1));
}
