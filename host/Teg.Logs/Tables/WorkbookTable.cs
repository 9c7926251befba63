using System.IO.Compression;
using Teg.Common;
using Teg.Logs.Cells;
using Teg.Logs.Columns;

namespace Teg.Logs.Tables;

/// <summary>Finds the sheet of a workbook that holds the table.</summary>
internal static class WorkbookTable
{
    public static Table Open(InputFile file, bool isZip, LogOptions options, ColumnBinder binder, Notes notes)
    {
        CheckSize(file, isZip);
        var sheets = Survey(file, binder);
        var names = PlainText.List(sheets.Select(sheet => sheet.Name));
        var chosen = options.Sheet is { } asked
            ? [.. sheets.Where(sheet => sheet.Name.Equals(asked, StringComparison.OrdinalIgnoreCase))
                .Concat(sheets.Where(sheet => $"{sheet.Index + 1}" == asked)).Take(1)]
            : sheets.GroupBy(sheet => Math.Min(2, sheet.Header?.Recognised ?? -1)).MaxBy(group => group.Key)?.ToList() ?? [];
        if (chosen.Count == 0)
        {
            throw new InputException($"{file.Name} has no sheet {PlainText.Quote(options.Sheet)}; --sheet can name {names}");
        }

        var (index, name, found) = chosen[0];
        var header = found ?? throw Table.NotFound(file.Name);
        if (chosen.Count > 1)
        {
            throw new InputException(
                $"{file.Name}: sheets {PlainText.List(chosen.Select(sheet => sheet.Name))} each hold a table; choose one with --sheet");
        }

        if (sheets.Count > 1 && options.Sheet == null)
        {
            notes.Add($"{file.Name}: of sheets {names}, only {PlainText.Quote(name)} is read; --sheet names another");
        }

        return new Table(file.Name, header, null, () =>
        {
            var reader = new SheetReader(file, index);
            while (reader.Line < header.LastLine)
            {
                reader.Next();
            }

            return reader;
        });
    }

    private static List<(int Index, string Name, Header? Header)> Survey(InputFile file, ColumnBinder binder)
    {
        var sheets = new List<(int, string, Header?)>();
        using var reader = new SheetReader(file, 0);
        do
        {
            var rows = new List<(long, string[])>();
            while (rows.Count < LogLimits.LinesBeforeHeader + 3 && reader.Next())
            {
                rows.Add((reader.Line, Table.CellsOf(reader)));
            }

            sheets.Add((sheets.Count, reader.SheetName ?? "", Header.Find(rows, binder)));
        }
        while (reader.NextSheet());
        return sheets;
    }

    private static void CheckSize(InputFile file, bool isZip)
    {
        using var stream = file.Open();
        try
        {
            using var zip = isZip ? new ZipArchive(stream) : null;
            if ((zip?.Entries.Sum(entry => (double)entry.Length) ?? stream.Length) > LogLimits.UnpackedWorkbookBytes)
            {
                throw new InputException(
                    $"{file.Name} unpacks to over the limit of {LogLimits.UnpackedWorkbookBytes / LogLimits.MiB} MiB for a workbook; save it as CSV");
            }
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{file.Name} is a damaged workbook or archive", error);
        }
    }
}
