using Teg.Common;
using Teg.Logs.Columns;

namespace Teg.Logs.Rows;

/// <summary>Joins series of different quantities on the times of the one with most rows.</summary>
internal sealed class TimeJoin
{
    private readonly FileSeries _leading;
    private readonly List<FileSeries> _others;

    public TimeJoin(List<LogFile> files)
    {
        _others = FileSeries.Group(files);
        _leading = _others.MaxBy(series => (series.RowCount, series.Quantities.Contains(Quantity.TegV)))!;
        _others.Remove(_leading);
        if (_others.Count > 0 && files.Find(file => file.TimeKind == TimeKind.None || !file.IsInTimeOrder) is { } unfit)
        {
            throw new InputException($"{unfit.Name} cannot be joined to the other files: it needs a time column that never steps back");
        }

        if (_others.Find(series => series.Files[0].FirstTicks > _leading.Files.Max(file => file.LastTicks)
            || series.Files.Max(file => file.LastTicks) < _leading.Files[0].FirstTicks) is { } apart)
        {
            throw new InputException($"{apart.Files[0].Name} and {_leading.Files[0].Name} have no time in common, so they cannot be joined");
        }
    }

    public IEnumerable<LogRow> Rows(RowLayout layout, Notes? notes) => _others.Count == 0 ? _leading.Rows(layout, notes) : Joined(layout, notes);

    private IEnumerable<LogRow> Joined(RowLayout layout, Notes? notes)
    {
        var followers = _others.ConvertAll(series => new Follower(series, series.Rows(layout, notes).GetEnumerator(), notes));
        try
        {
            using var rows = _leading.Rows(layout, notes).GetEnumerator();
            var wasComplete = false;
            for (var more = rows.MoveNext(); more;)
            {
                var row = rows.Current;
                var isComplete = followers.Count(follower => follower.Fill(row)) == followers.Count;
                more = rows.MoveNext();

                // A logger's channels often stop one sample apart; that is no failed sensor.
                if (!more && wasComplete && !isComplete)
                {
                    notes?.Count(row.File, row.Line, "the last row is left out, as another file ends just before it");
                    break;
                }

                if (!isComplete)
                {
                    notes?.Count(row.File, row.Line, "another file has no row near this time, so its values are taken as empty");
                }

                wasComplete = isComplete;
                yield return row;
            }

            followers.ForEach(follower => follower.NoteRest());
        }
        finally
        {
            followers.ForEach(follower => follower.Dispose());
        }
    }

    private sealed class Follower(FileSeries series, IEnumerator<LogRow> rows, Notes? notes) : IDisposable
    {
        private const int GapInSteps = 3;

        private readonly long _longestGapTicks =
            GapInSteps * series.Files.Sum(file => file.LastTicks - file.FirstTicks) / Math.Max(1, series.RowCount - series.Files.Count);
        private LogRow? _before;
        private LogRow? _after = rows.MoveNext() ? rows.Current : null;

        /// <returns>False if this series has nothing at or around the row's time.</returns>
        public bool Fill(LogRow row)
        {
            // Stopping at an equal time pairs rows in turn where a coarse clock repeats itself.
            for (var passed = 0; _after?.Ticks <= row.Ticks && !(passed > 0 && _before!.Ticks == row.Ticks); passed++)
            {
                if (passed > 0)
                {
                    NoteUnused(_before!);
                }

                (_before, _after) = (_after, rows.MoveNext() ? rows.Current : null);
            }

            var isExact = _before?.Ticks == row.Ticks;
            if (_before == null || !(isExact || _after?.Ticks - _before.Ticks <= _longestGapTicks))
            {
                return false;
            }

            if (!isExact)
            {
                notes?.Add($"{_before.File} is interpolated to the times of {row.File}");
            }

            var share = isExact ? 0 : (double)(row.Ticks - _before.Ticks) / (_after!.Ticks - _before.Ticks);
            foreach (var quantity in series.Quantities)
            {
                var holds = isExact || quantity.Dimension is Dimension.Flag or Dimension.Count or Dimension.Fraction;
                row[quantity] = holds ? _before[quantity] : double.Lerp(_before[quantity], _after![quantity], share);
            }

            (row.State, row.Faults) = (row.State ?? _before.State, row.Faults ?? _before.Faults);
            return true;
        }

        public void NoteRest()
        {
            for (; _after != null; _after = rows.MoveNext() ? rows.Current : null)
            {
                NoteUnused(_after);
            }
        }

        public void Dispose() => rows.Dispose();

        private void NoteUnused(LogRow row) => notes?.Count(row.File, row.Line, "the row has no partner in the file with most rows, and is left out");
    }
}
