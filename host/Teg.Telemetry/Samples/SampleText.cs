using System.Globalization;
using System.Text;
using System.Text.Json;
using Teg.Common;
using Teg.Model;
using Teg.Model.Messages;

namespace Teg.Telemetry;

/// <summary>A sample's values in the words that the unit sent them in.</summary>
internal static class SampleText
{
    public static string Time(Sample sample) => sample.Time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture);

    public static string State(double code) => StatusNames.States.ElementAtOrDefault((int)code) ?? CsvCell.Number(code);

    public static IEnumerable<string> Faults(long bits) => StatusNames.FaultBits.Where((name, bit) => name != "" && (bits >> bit & 1) != 0);

    /// <summary>The text, trimmed, if it is a JSON object with members; null if it has none.</summary>
    public static string? CheckedExtra(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return document.RootElement.GetPropertyCount() > 0 ? text.Trim() : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new BadDataException("extra must be a JSON object");
        }
    }

    public static string Json(Sample sample)
    {
        var json = new StringBuilder().Append(
            CultureInfo.InvariantCulture, $"{{\"boot\":{sample.Boot},\"seq\":{sample.Seq},\"time\":\"{Time(sample)}\"");
        foreach (var index in Enumerable.Range(0, SampleFields.Count).Where(sample.Has))
        {
            json.Append(",\"").Append(SampleFields.Names[index]).Append("\":").Append(sample.Get(index) switch
            {
                null => "null",
                { } code when index == SampleFields.State => $"\"{State(code)}\"",
                { } bits when index == SampleFields.Faults => $"[{string.Join(',', Faults((long)bits).Select(name => $"\"{name}\""))}]",
                { } flag when SampleFields.IsFlag(index) => flag != 0 ? "true" : "false",
                var number => CsvCell.Number(number),
            });
        }

        return json.Append(sample.Extra == null ? "}" : "," + sample.Extra[1..]).ToString();
    }
}
