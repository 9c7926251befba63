using System.Globalization;
using System.Text;
using Teg.Common;

namespace Teg.Telemetry;

/// <summary>The CSV of <c>teg export</c>. Numbers read back exactly as they were sent.</summary>
public static class SampleCsv
{
    private const int ChunkChars = 32 * 1024;

    /// <param name="unitName">If given, a last column, <c>unit</c>, holds it.</param>
    public static void Write(TextWriter writer, IEnumerable<Sample> samples, string? unitName = null)
    {
        foreach (var chunk in Chunks(samples, unitName))
        {
            writer.Write(chunk);
        }
    }

    public static async Task WriteAsync(TextWriter writer, IEnumerable<Sample> samples, CancellationToken cancel, string? unitName = null)
    {
        foreach (var chunk in Chunks(samples, unitName))
        {
            await writer.WriteAsync(chunk.AsMemory(), cancel);
        }
    }

    private static IEnumerable<string> Chunks(IEnumerable<Sample> samples, string? unitName)
    {
        var rowEnd = unitName == null ? "\n" : $",{CsvCell.Text(unitName)}\n";
        var text = new StringBuilder($"time,boot,seq,{string.Join(',', SampleFields.Names)},extra{(unitName == null ? "" : ",unit")}\n");
        foreach (var sample in samples)
        {
            text.Append(CultureInfo.InvariantCulture, $"{SampleText.Time(sample)},{sample.Boot},{sample.Seq},");
            for (var index = 0; index < SampleFields.Count; index++)
            {
                text.Append(Cell(index, sample.Get(index))).Append(',');
            }

            if (text.Append(CsvCell.Text(sample.Extra)).Append(rowEnd).Length >= ChunkChars)
            {
                yield return text.ToString();
                text.Clear();
            }
        }

        yield return text.ToString();
    }

    private static string Cell(int index, double? value) => value switch
    {
        { } code when index == SampleFields.State => SampleText.State(code),
        { } bits when index == SampleFields.Faults => string.Join(' ', SampleText.Faults((long)bits)),
        _ => CsvCell.Number(value),
    };
}
