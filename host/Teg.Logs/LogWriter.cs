using System.Globalization;
using Teg.Common;

namespace Teg.Logs;

/// <summary>Writes a CSV log that <see cref="Log"/> reads back to the same numbers. The caller owns the text writer.</summary>
public sealed class LogWriter
{
    private readonly TextWriter _text;
    private readonly int _width;
    private readonly DateTime? _startUtc;
    private readonly bool _withStatus;

    /// <param name="columns">The names of the numeric columns, which follow the time.</param>
    /// <param name="startUtc">With it the first column is <c>time</c>; without, <c>t_s</c>.</param>
    /// <param name="withStatus">Adds <c>state</c> and <c>faults</c>.</param>
    public LogWriter(TextWriter text, IReadOnlyList<string> columns, DateTime? startUtc = null, bool withStatus = false)
    {
        (_text, _width, _startUtc, _withStatus) = (text, columns.Count, startUtc, withStatus);
        string[] status = withStatus ? [Quantity.State.Name, Quantity.Faults.Name] : [];
        string[] names = [(startUtc == null ? Quantity.ElapsedS : Quantity.Time).Name, .. columns, .. status];
        text.Write(string.Join(',', names.Select(CsvCell.Text)) + "\n");
    }

    /// <param name="values">One for each column; NaN is a failed sensor.</param>
    public void Write(double elapsedS, ReadOnlySpan<double> values, string? state = null, string? faults = null)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, _width);
        _text.Write(_startUtc?.AddTicks((long)Math.Round(elapsedS * TimeSpan.TicksPerSecond))
            .ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture)
            ?? CsvCell.Number(elapsedS));
        foreach (var value in values)
        {
            _text.Write(',');
            _text.Write(CsvCell.Number(value));
        }

        _text.Write(_withStatus ? $",{CsvCell.Text(state)},{CsvCell.Text(faults)}\n" : "\n");
    }
}
