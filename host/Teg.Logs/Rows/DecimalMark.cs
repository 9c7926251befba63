using Teg.Common;
using Teg.Logs.Cells;
using Teg.Logs.Columns;
using Teg.Logs.Tables;

namespace Teg.Logs.Rows;

internal static class DecimalMark
{
    /// <summary>Reads on until a number settles the mark, which is nearly always in the first row.</summary>
    public static char Detect(Table table, IReadOnlyList<Column> columns)
    {
        (char Mark, string Where)? doubt = null;
        HashSet<Column> withMark = [], without = [];
        foreach (var cells in DataRows.Of(table))
        {
            foreach (var column in columns.Where(column => column.Quantity.Dimension != Dimension.Text && cells.StoredNumber(column.Position) == null))
            {
                var cell = cells[column.Position];
                var (mark, certain) = NumberText.MarkIn(cell);
                if (certain)
                {
                    return mark;
                }

                if (mark != 0)
                {
                    doubt ??= (mark, $"line {cells.Line}, column {PlainText.Quote(column.Header.Text)}: {PlainText.Quote(cell)}");
                    withMark.Add(column);
                }
                else if (NumberText.TryPlain(cell, '.', out var whole) && whole != 0)
                {
                    without.Add(column);
                }
            }

            // A workbook's numbers have no mark to find, and a pass over it is slow.
            if (table.Separator == null && doubt == null && cells.Line > table.Header.LastLine + LogLimits.LinesBeforeHeader)
            {
                break;
            }
        }

        // Semicolons are used where either mark may part thousands, and a column such as 974, 1.110, 1.268 looks as if it does.
        return doubt switch
        {
            null => '.',
            ('.', _) when table.Separator != ';' => '.',
            (var mark, _) when table.Separator == ';' && !withMark.Overlaps(without) => mark,
            (_, var where) => throw new InputException(
                $"{table.Name}, {where} could be a decimal or thousands; say which with --decimal point or --decimal comma"),
        };
    }
}
