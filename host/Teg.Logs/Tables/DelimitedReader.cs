using nietras.SeparatedValues;
using Teg.Common;

namespace Teg.Logs.Tables;

internal sealed class DelimitedReader : ICellReader
{
    // A card that lost power pads with NUL, DOS ends a file with Ctrl+Z, and joined files keep their byte-order marks.
    private const string Padding = " \t\u00A0\0\u001A\uFEFF";

    private readonly string _name;
    private readonly TextReader _text;
    private readonly SepReader _reader;
    private readonly List<int>? _filled;
    private long _linesRead;

    /// <param name="linesBefore">How many lines of the file come before <paramref name="text"/>.</param>
    public DelimitedReader(string name, TextReader text, char separator, long linesBefore)
    {
        (_name, _text, _linesRead) = (name, text, linesBefore);
        _filled = separator == ' ' ? [] : null;
        try
        {
            _reader = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true }.From(text);
        }
        catch (NotSupportedException error)
        {
            text.Dispose();
            throw TooLong(linesBefore + 1, error);
        }
    }

    public long Line { get; private set; }

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int position]
    {
        get
        {
            var cell = position < Count ? Trim(_reader.Current[_filled?[position] ?? position].Span) : default;
            return cell is ['"', .. var quoted, '"'] ? Trim(quoted) : cell;
        }
    }

    public bool Next()
    {
        try
        {
            if (!_reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException error)
        {
            throw TooLong(_linesRead + 1, error);
        }

        var row = _reader.Current;
        (Line, Count) = (++_linesRead, row.ColCount);
        if (row.Span.Contains('"'))
        {
            CheckQuotes(row);
            _linesRead += row.Span.Count('\n') + row.Span.Count('\r') - row.Span.Count("\r\n");
        }

        if (row.Span.Length > LogLimits.LineLength)
        {
            throw TooLong(Line);
        }

        if (_filled != null)
        {
            SkipRunsOfSpaces(row, _filled);
        }

        return true;
    }

    public double? StoredNumber(int position) => null;

    public void Dispose()
    {
        _reader.Dispose();
        _text.Dispose();
    }

    private static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) => cell is [> ' ' and < '\u007F', .., > ' ' and < '\u007F']
        ? cell : cell.Trim(Padding);

    // Left alone, a stray quote would swallow the rows up to the next one.
    private void CheckQuotes(SepReader.Row row)
    {
        for (var position = 0; position < row.ColCount; position++)
        {
            var cell = Trim(row[position].Span);
            if (cell.ContainsAny('\r', '\n') && cell is not ['"', .., '"'])
            {
                throw new InputException(
                    $"{_name}, line {Line}, column {position + 1}: a quotation mark is never closed; remove it, or quote the whole cell");
            }
        }
    }

    private void SkipRunsOfSpaces(SepReader.Row row, List<int> filled)
    {
        filled.Clear();
        for (var position = 0; position < row.ColCount; position++)
        {
            if (!row[position].Span.IsEmpty)
            {
                filled.Add(position);
            }
        }

        Count = filled.Count;
    }

    private InputException TooLong(long line, Exception? cause = null) =>
        new($"{_name}, line {line}: the row is over the limit of {LogLimits.LineLength} characters, or a quotation mark is never closed", cause);
}
