using Teg.Telemetry.Databases;

namespace Teg.Telemetry;

/// <summary>Gathers changes to one unit's roll-ups by the minute, and adds them to the stored ones at every width.</summary>
internal sealed class RollupWriter(DbSession session, long unit)
{
    /// <summary>Every time zone's midnight falls on a quarter hour.</summary>
    public const long QuarterHourMs = 15 * UnixMs.Minute;

    public static readonly long[] WidthsMs = [UnixMs.Minute, QuarterHourMs, 16 * QuarterHourMs];

    private const int MostHeld = 2048;
    private const double MsPerHour = 3_600_000;

    private RollupSet _minutes = new(UnixMs.Minute);

    public void AddValues(Sample sample)
    {
        foreach (var (startMs, weight) in Rollup.Cover(sample, UnixMs.Minute))
        {
            Minute(startMs).Add(sample, weight);
        }
    }

    /// <param name="sign">-1 takes back what the same call with 1 added.</param>
    public void AddEnergy(Sample? previous, Sample sample, int sign)
    {
        var (grossW, pumpW) = (Math.Max(0, Rollup.Bounded(sample.GrossW ?? 0)), Math.Max(0, Rollup.Bounded(sample.PumpW ?? 0)));
        foreach (var (startMs, ms) in Rollup.Spread(sample.TimeMs - SampleEnergy.DurationMs(previous, sample), sample.TimeMs, UnixMs.Minute))
        {
            var minute = Minute(startMs);
            minute.GrossWh += sign * grossW * ms / MsPerHour;
            minute.PumpWh += sign * pumpW * ms / MsPerHour;
        }
    }

    public void Flush()
    {
        var minutes = _minutes.InOrder().ToList();
        _minutes = new RollupSet(UnixMs.Minute);
        foreach (var widthMs in WidthsMs)
        {
            foreach (var bucket in minutes.GroupBy(minute => UnixMs.Floor(minute.StartMs, widthMs), minute => minute.Rollup))
            {
                Store(widthMs, bucket.Key, bucket);
            }
        }
    }

    private Rollup Minute(long startMs)
    {
        if (_minutes.Count >= MostHeld)
        {
            Flush();
        }

        return _minutes.At(startMs);
    }

    private void Store(long widthMs, long startMs, IEnumerable<Rollup> changes)
    {
        var total = new Rollup();
        foreach (var change in changes)
        {
            total.Add(change);
        }

        foreach (var stored in session.Query(
            "SELECT data FROM rollups WHERE unit = $1 AND width_ms = $2 AND start_ms = $3", row => row.Bytes(0), unit, widthMs, startMs))
        {
            total.AddEncoded(stored);
        }

        session.Execute(
            """
            INSERT INTO rollups (unit, width_ms, start_ms, gross_wh, pump_wh, data) VALUES ($1, $2, $3, $4, $5, $6)
            ON CONFLICT (unit, width_ms, start_ms) DO UPDATE
            SET gross_wh = rollups.gross_wh + excluded.gross_wh, pump_wh = rollups.pump_wh + excluded.pump_wh, data = excluded.data
            """,
            unit, widthMs, startMs, total.GrossWh, total.PumpWh, total.Encode());
    }
}
