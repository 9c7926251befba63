using Teg.Common;

namespace Teg.Logs.Rows;

/// <summary>Files that hold the same quantities for different times, such as one a day, read as one.</summary>
internal sealed class FileSeries(List<LogFile> files)
{
    public IReadOnlyList<LogFile> Files { get; } = [.. files.OrderBy(file => file.FirstTicks)];

    public IReadOnlyList<Quantity> Quantities { get; } = [.. files.SelectMany(file => file.Quantities).Distinct()];

    public long RowCount => Files.Sum(file => (long)file.RowCount);

    /// <summary>Files that share a quantity belong to one series.</summary>
    public static List<FileSeries> Group(IEnumerable<LogFile> files)
    {
        var all = new List<FileSeries>();
        foreach (var file in files)
        {
            var related = all.FindAll(series => series.Quantities.Intersect(file.Quantities).Any());
            all = [.. all.Except(related), new FileSeries([.. related.SelectMany(series => series.Files), file])];
        }

        return all;
    }

    /// <summary>Merges by time, opening each file only when its time comes. A row that two files repeat is given once.</summary>
    public IEnumerable<LogRow> Rows(RowLayout layout, Notes? notes)
    {
        if (Files.Count == 1 || layout.TimeKind == TimeKind.None)
        {
            return Files.SelectMany(file => file.Rows(layout));
        }

        return Merge(layout, notes);
    }

    private IEnumerable<LogRow> Merge(RowLayout layout, Notes? notes)
    {
        var waiting = new Queue<LogFile>(Files);
        var open = new List<IEnumerator<LogRow>>();
        try
        {
            while (open.Count + waiting.Count > 0)
            {
                var earliest = open.MinBy(rows => rows.Current.Ticks);
                if (waiting.Count > 0 && !(earliest?.Current.Ticks < waiting.Peek().FirstTicks))
                {
                    open.Add(waiting.Dequeue().Rows(layout).GetEnumerator());
                    Advance(open[^1], open);
                    continue;
                }

                var row = earliest!.Current;
                foreach (var twin in open.FindAll(rows => rows != earliest && rows.Current.Ticks == row.Ticks))
                {
                    Absorb(row, twin.Current);
                    notes?.Count(twin.Current.File, twin.Current.Line, $"a row that {row.File} also holds is read once");
                    Advance(twin, open);
                }

                Advance(earliest, open);
                yield return row;
            }
        }
        finally
        {
            open.ForEach(rows => rows.Dispose());
        }
    }

    private static void Advance(IEnumerator<LogRow> rows, List<IEnumerator<LogRow>> open)
    {
        if (!rows.MoveNext())
        {
            open.Remove(rows);
            rows.Dispose();
        }
    }

    private void Absorb(LogRow row, LogRow twin)
    {
        foreach (var quantity in Quantities.Where(quantity => !double.IsNaN(twin[quantity])))
        {
            row[quantity] = double.IsNaN(row[quantity]) || row[quantity] == twin[quantity] ? twin[quantity] : throw new InputException(
                $"{row.Where} and {twin.Where} give different {quantity} for the same time; read them one at a time, or tell them apart with --map NAME=FILE:COLUMN");
        }
    }
}
