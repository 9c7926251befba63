using Teg.Logs.Cells;
using Teg.Logs.Tables;

namespace Teg.Logs.Rows;

/// <summary>Steps through a table's rows of data, past blank rows, comments, totals and repeats of the header.</summary>
internal static class DataRows
{
    private static readonly HashSet<string> Summaries = new(StringComparer.OrdinalIgnoreCase)
    {
        "total", "totals", "sum", "average", "avg", "mean", "min", "max", "minimum", "maximum", "median", "summe", "mittelwert",
    };

    /// <summary>Yields the one reader, standing on each row in turn.</summary>
    public static IEnumerable<ICellReader> Of(Table table, Notes? notes = null)
    {
        using var cells = table.OpenData();
        while (cells.Next())
        {
            var first = 0;
            while (first < cells.Count && cells[first].IsEmpty)
            {
                first++;
            }

            if (first == cells.Count)
            {
                continue;
            }

            if (WhyNotData(table.Header, cells, first) is { } reason)
            {
                notes?.Count(table.Name, cells.Line, reason);
                continue;
            }

            yield return cells;
        }
    }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public static int FilledWidth(ICellReader cells)
    {
        var width = cells.Count;
        while (width > 0 && cells[width - 1].IsEmpty)
        {
            width--;
        }

        return width;
    }

    private static string? WhyNotData(Header header, ICellReader cells, int first)
    {
        var cell = cells[first];
        if (char.IsAsciiDigit(cell[0]) || cell[0] == '-')
        {
            return null;
        }

        // "#3" numbers a point.
        if (Header.IsComment(cell) && !(cell is ['#', >= '0' and <= '9', ..] && cells.Count == header.Names.Length))
        {
            return "a comment is left out";
        }

        if (Summaries.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell.TrimEnd(':')) && !HoldsLabels(header, first))
        {
            return "a row of totals or averages is left out";
        }

        if (first < header.Names.Length && header.Names[first].AsSpan().StartsWith(cell) && RepeatsHeader(header, cells))
        {
            return "a repeat of the header is left out";
        }

        var isLoneText = header.Names.Length > 1 && cells.Count == 1 && !Header.IsValue(cell.ToString()) && !NumberText.MeansNoValue(cell);
        return isLoneText ? "a line of text is left out" : null;
    }

    // In a sweep, "max" under "Note" labels a point; under "Voltage" or "Time" it heads a summary.
    private static bool HoldsLabels(Header header, int position) =>
        position < header.Names.Length
            && Columns.HeaderName.Key(header.Names[position]) is "note" or "notes" or "label" or "name" or "point" or "state" or "load";

    private static bool RepeatsHeader(Header header, ICellReader cells) => Table.CellsOf(cells).Zip(header.Names)
        .All(pair => pair.First == pair.Second || (header.LastLine > header.Line && pair.Second.StartsWith(pair.First, StringComparison.Ordinal)));
}
