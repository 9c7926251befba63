using Teg.Logs;
using Teg.Model.Messages;

namespace Teg.Calibration;

/// <summary>Reads a log file for calibration.</summary>
public static class LogObservations
{
    // Rows without a time can only be settled points, which is how rows this far apart are read.
    private const double UntimedIntervalS = 3600;

    private static readonly Quantity[] Needed = [Quantity.TegV, Quantity.TegA, Quantity.HotInC, Quantity.ColdInC];
    private static readonly Quantity TrackedOhm = Quantity.Estimate(Estimates.ResistanceOhm);

    /// <summary>The columns that calibration uses.</summary>
    public static IReadOnlyList<Quantity> Wanted { get; } =
    [
        .. Needed, Quantity.ColdOutC, Quantity.FlowKgS, Quantity.Pump, Quantity.PumpW, Quantity.HotPump, Quantity.HotPumpW, Quantity.HotFlowKgS,
        Quantity.State, TrackedOhm,
    ];

    /// <exception cref="Common.InputException">A needed column is missing.</exception>
    public static IEnumerable<Observation> Observations(this Log log)
    {
        log.Require(Needed);
        return log.Rows().Select((row, index) => new Observation(
            log.TimeKind == TimeKind.None ? index * UntimedIntervalS : row.TimeS,
            row[Quantity.TegV], row[Quantity.TegA], row[Quantity.HotInC], row[Quantity.ColdInC])
        {
            ColdOutC = row[Quantity.ColdOutC],
            FlowKgS = row[Quantity.FlowKgS],
            Pump = row[Quantity.Pump],
            PumpW = row[Quantity.PumpW],
            HotPump = row[Quantity.HotPump],
            HotPumpW = row[Quantity.HotPumpW],
            HotFlowKgS = row[Quantity.HotFlowKgS],
            TrackedOhm = row.State == StatusNames.States[(int)ControlState.Tracking] ? row[TrackedOhm] : double.NaN,
        });
    }
}
