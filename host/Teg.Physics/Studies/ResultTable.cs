using System.Text.Json;
using Teg.Common;

namespace Teg.Physics.Studies;

/// <summary>Named columns of numbers, text or nothing.</summary>
public sealed record ResultTable(IReadOnlyList<string> Columns, IEnumerable<IEnumerable<object?>> Rows)
{
    public void WriteCsv(TextWriter writer)
    {
        writer.WriteLine(string.Join(',', Columns.Select(CsvCell.Text)));
        foreach (var row in Rows)
        {
            writer.WriteLine(string.Join(',', row.Select(Cell)));
        }
    }

    private static string Cell(object? value) => value switch
    {
        double number => CsvCell.Number(number),
        JsonElement { ValueKind: JsonValueKind.Number } number => CsvCell.Number(number.GetDouble()),
        JsonElement { ValueKind: JsonValueKind.True or JsonValueKind.False } flag => flag.GetRawText(),
        _ => CsvCell.Text(value?.ToString()),
    };
}
