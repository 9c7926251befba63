using System.Globalization;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Teg.Common;

namespace Teg.Logs.Tables;

/// <summary>Reads one sheet of an xlsx or xls workbook, and spells its dates as ISO text.</summary>
internal sealed class SheetReader : ICellReader
{
    private readonly string _name;
    private readonly IExcelDataReader _workbook;

    public SheetReader(InputFile file, int sheet)
    {
        _name = file.Name;
        var stream = file.Open();
        try
        {
            _workbook = Guard(() => ExcelReaderFactory.CreateReader(stream));
            for (var skipped = 0; skipped < sheet; skipped++)
            {
                Guard(_workbook.NextResult);
            }
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public string SheetName => _workbook.Name;

    public long Line { get; private set; }

    public int Count => _workbook.FieldCount;

    public ReadOnlySpan<char> this[int position] => (position < Count ? _workbook.GetValue(position) : null) switch
    {
        null => "",
        DateTime { Year: < 1905 } clock => clock.ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        DateTime date => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF", CultureInfo.InvariantCulture),
        TimeSpan span => FormattableString.Invariant($"{(long)span.TotalHours}:{span:mm\\:ss\\.fff}"),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture).AsSpan().Trim(),
    };

    public bool Next()
    {
        Line++;
        return Guard(_workbook.Read);
    }

    public bool NextSheet()
    {
        Line = 0;
        return Guard(_workbook.NextResult);
    }

    public double? StoredNumber(int position) => position < Count ? _workbook.GetValue(position) as double? : null;

    /// <summary>A cell shown as 57 % holds 0.57, whatever its header says.</summary>
    public bool IsShownAsPercent(int position) => _workbook.GetNumberFormatString(position)?.EndsWith('%') == true;

    public void Dispose() => _workbook.Dispose();

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is ExcelReaderException or XmlException or InvalidDataException or FormatException
            or ArgumentException or InvalidOperationException or NotSupportedException or OverflowException)
        {
            throw new InputException($"{_name} is not a workbook that can be read ({error.Message.TrimEnd('.')}); save it as xlsx or CSV", error);
        }
    }
}
