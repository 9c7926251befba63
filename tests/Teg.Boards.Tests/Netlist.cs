using System.Globalization;
using System.Text.RegularExpressions;

namespace Teg.Boards.Tests;

/// <summary>The numeric <c>.param</c> values of a SPICE netlist.</summary>
internal sealed partial record Netlist(string Text)
{
    public double this[string parameter] => Number(Find(parameter).Value);

    /// <summary>Reads a number with an optional SPICE suffix, such as <c>106u</c>.</summary>
    public static double Number(string text)
    {
        var digits = text.TrimEnd('p', 'n', 'u', 'm', 'k', 'e', 'g');
        return double.Parse(digits, CultureInfo.InvariantCulture) * text[digits.Length..] switch
        {
            "p" => 1e-12,
            "n" => 1e-9,
            "u" => 1e-6,
            "m" => 1e-3,
            "" => 1,
            "k" => 1e3,
            "meg" => 1e6,
            _ => throw new FormatException($"'{text}' has an unknown suffix"),
        };
    }

    public Netlist With(string parameter, double value)
    {
        var old = Find(parameter);
        return new Netlist(Text.Remove(old.Index, old.Length).Insert(old.Index, value.ToString("G9", CultureInfo.InvariantCulture)));
    }

    [GeneratedRegex(@"(?<=^\.param.* )(?<name>\w+)=(?<value>\S+)", RegexOptions.Multiline)]
    private static partial Regex Parameter();

    private Group Find(string parameter) => Parameter().Matches(Text).Single(match => match.Groups["name"].Value == parameter).Groups["value"];
}
