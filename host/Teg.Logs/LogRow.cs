using Teg.Logs.Rows;
using Teg.Model.Messages;

namespace Teg.Logs;

/// <summary>One row of a <see cref="Log"/>, in canonical units.</summary>
public sealed class LogRow
{
    private readonly RowLayout _layout;
    private readonly double[] _values;

    internal LogRow(RowLayout layout, string file, long line)
    {
        (_layout, File, Line) = (layout, file, line);
        _values = new double[layout.Quantities.Count];
        Array.Fill(_values, double.NaN);
    }

    /// <summary>Elapsed seconds as written, or seconds since the log's first date; NaN if the log has no time.</summary>
    public double TimeS => _layout.TimeKind == TimeKind.None ? double.NaN : (double)(Ticks - _layout.OriginTicks) / TimeSpan.TicksPerSecond;

    public DateTime? Utc => _layout.TimeKind == TimeKind.Absolute ? new DateTime(Ticks, DateTimeKind.Utc) : null;

    public string? State { get; internal set; }

    public string? Faults { get; internal set; }

    /// <summary>The fields of an exported sample that the host did not know, as JSON.</summary>
    public string? Extra { get; internal set; }

    /// <summary>Boot and seq to the last digit, which a double may not hold.</summary>
    public (long Boot, long Seq)? Key { get; internal set; }

    /// <summary>The file and line, to start an error message with.</summary>
    public string Where => $"{File}, line {Line}";

    internal string File { get; }

    internal long Line { get; }

    /// <summary>UTC or elapsed time.</summary>
    internal long Ticks { get; set; }

    /// <summary>NaN where the sensor has failed or is absent. A flag is 0 or 1.</summary>
    public double this[Quantity quantity]
    {
        get => _layout.SlotOf(quantity) is >= 0 and var slot ? _values[slot] : double.NaN;
        internal set => _values[_layout.SlotOf(quantity)] = value;
    }

    public ValueStatus Status(Quantity quantity) =>
        _layout.SlotOf(quantity) < 0 ? ValueStatus.Absent : double.IsNaN(this[quantity]) ? ValueStatus.Failed : ValueStatus.Valid;

    public void CopyTo(Readings readings)
    {
        for (var index = 0; index < Readings.Count; index++)
        {
            readings.Status[index] = Status(Quantity.Reading(index));
            readings.Value[index] = readings.IsValid(index) ? this[Quantity.Reading(index)] : 0;
        }
    }
}
