using System.Text;

namespace Teg.Logs.Cells;

internal static class PlainText
{
    private const int QuotedLength = 60;
    private const int ListedItems = 24;

    // The degree signs of GBK, EUC-KR, Big5 and Shift JIS as Windows-1252 shows them; often a header's only letter beyond ASCII.
    private static readonly (string Misread, string Meant)[] MisreadDegrees =
        [("¡ã", "°"), ("¡Æ", "°"), ("¢X", "°"), ("¡æ", "°C"), ("¡É", "°C"), ("¢J", "°C"), ("\u0081Ž", "°C")];

    /// <summary>Replaces full-width forms, typographic signs and unit symbols with what a keyboard has.</summary>
    public static string Fold(ReadOnlySpan<char> text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            _ = letter switch
            {
                >= '\uFF01' and <= '\uFF5E' => plain.Append((char)(letter - 0xFEE0)),
                '\u2212' or '\u2013' => plain.Append('-'),
                '\u00A0' or '\u202F' or '\u2009' or '\u3000' => plain.Append(' '),
                '\u00B5' or '\u03BC' or '\u039C' => plain.Append('u'),
                '\u03A9' or '\u2126' or '\u03C9' => plain.Append("ohm"),
                '\u0394' or '\u2206' => plain.Append("delta"),
                '\u2103' => plain.Append("°C"),
                '\u2109' => plain.Append("°F"),
                'º' => plain.Append('°'),
                '³' => plain.Append('3'),
                '\u2019' => plain.Append('\''),
                _ => plain.Append(letter),
            };
        }

        if (text.ContainsAny('¡', '¢', '\u0081'))
        {
            Array.ForEach(MisreadDegrees, sign => plain.Replace(sign.Misread, sign.Meant));
        }

        return plain.ToString();
    }

    /// <summary>A file's own text, made short and printable for a one-line message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = string.Concat(text[..Math.Min(text.Length, QuotedLength)].ToString().Select(letter => char.IsControl(letter) ? ' ' : letter));
        return text.Length > QuotedLength ? $"'{shown}...'" : $"'{shown}'";
    }

    public static string List(IEnumerable<string> texts)
    {
        var all = texts.ToList();
        return string.Join(", ", all.Take(ListedItems).Select(text => Quote(text))) + (all.Count > ListedItems
            ? $" and {all.Count - ListedItems} more" : "");
    }
}
