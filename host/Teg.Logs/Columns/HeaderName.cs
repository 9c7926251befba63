using System.Text.RegularExpressions;
using Teg.Logs.Cells;

namespace Teg.Logs.Columns;

/// <summary>A column's header, split into what it names and the unit written with it.</summary>
internal sealed partial class HeaderName
{
    private readonly string[] _words;

    public HeaderName(string text)
    {
        Text = text;
        var plain = PlainText.Fold(text);
        _words = Words(plain);
        WholeKey = string.Concat(_words);
        var bracket = LastBracket().Match(plain);
        Bracket = bracket.Success ? bracket.Groups[2].Value.Trim() : "";
        UnbracketedKey = bracket.Success ? Key(bracket.Groups[1].Value) : WholeKey;
        UnitKey = Unit.Spelled(Key(Bracket)).Any() ? Key(Bracket) : "";
        Stem = UnitKey != "" || IsRemark(Bracket) ? UnbracketedKey : WholeKey;
    }

    public string Text { get; }

    public string WholeKey { get; }

    public string UnbracketedKey { get; }

    /// <summary>The header without a unit in brackets.</summary>
    public string Stem { get; }

    /// <summary>What stands in the closing brackets, unit or not.</summary>
    public string Bracket { get; }

    /// <summary>The unit in brackets; empty if there is none.</summary>
    public string UnitKey { get; }

    /// <summary>Lower case, without spaces or punctuation: "L per min" and "l/min" give the same.</summary>
    public static string Key(string text) => string.Concat(Words(PlainText.Fold(text)));

    public bool HasWord(params string[] words) => _words.Intersect(words).Any();

    /// <summary>How well the header names the quantity: 2 by its own name, 1 by another, 0 not at all.</summary>
    public int Match(Quantity quantity, out Unit? unit)
    {
        unit = Unit.Find(UnitKey, quantity.Dimension);
        if (UnitKey != "" && unit == null)
        {
            return 0;
        }

        var own = Key(quantity.Name);
        if (Stem == own || WholeKey == own)
        {
            return 2;
        }

        foreach (var alias in quantity.Aliases.Append(own))
        {
            var name = alias.TrimEnd('!');
            if (Stem == name && (unit != null || name == alias))
            {
                return 1;
            }

            // "Th" and "Tc" are the two sides, not a time in hours and a temperature in Celsius.
            var suffixed = Stem.StartsWith(name, StringComparison.Ordinal) && Stem is not ("th" or "tc");
            if (suffixed && Unit.Find(Stem[name.Length..], quantity.Dimension) is { } suffix)
            {
                unit ??= suffix;
                return 1;
            }
        }

        return 0;
    }

    /// <summary>The unit that the header's last words spell, as in <c>ch2_mA</c>.</summary>
    public Unit? TrailingUnit(Dimension dimension) => Enumerable.Range(1, Math.Max(0, _words.Length - 1))
        .Select(skipped => Unit.Find(string.Concat(_words.Skip(skipped)), dimension)).FirstOrDefault(unit => unit != null);

    private static bool IsRemark(string bracket) => Key(bracket) is "" or "utc" or "iso" or "iso8601" or "local" or "hhmmss" or "hmmss";

    private static string[] Words(string plain) =>
        [.. Word().Matches(plain.ToLowerInvariant()).Select(word => word.Value).Where(word => word is not ("per" or "deg"))];

    [GeneratedRegex(@"[\p{L}\p{N}\uFFFD]+|%")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(.*)[(\[{]([^(\[{]*)[)\]}]\s*$", RegexOptions.Singleline)]
    private static partial Regex LastBracket();
}
