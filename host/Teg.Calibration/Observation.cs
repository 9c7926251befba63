using Teg.Model.Messages;

namespace Teg.Calibration;

/// <summary>One sample of a log. NaN marks a sensor that has failed or is not fitted.</summary>
public readonly record struct Observation(double TimeS, double VoltageV, double CurrentA, double HotInC, double ColdInC)
{
    public double ColdOutC { get; init; } = double.NaN;

    public double FlowKgS { get; init; } = double.NaN;

    /// <summary>The coolant pump's command, 0..1.</summary>
    public double Pump { get; init; } = double.NaN;

    public double PumpW { get; init; } = double.NaN;

    public double HotPump { get; init; } = double.NaN;

    public double HotPumpW { get; init; } = double.NaN;

    public double HotFlowKgS { get; init; } = double.NaN;

    /// <summary>The unit's own measurement of its internal resistance; it makes one only while tracking.</summary>
    public double TrackedOhm { get; init; } = double.NaN;

    /// <param name="field">Gives a value by its telemetry key, or null.</param>
    public static Observation From(double timeS, Func<string, double?> field)
    {
        double Reading(int index) => field(Readings.Names[index]) ?? double.NaN;
        return new Observation(timeS, Reading(Readings.TegV), Reading(Readings.TegA), Reading(Readings.HotInC), Reading(Readings.ColdInC))
        {
            ColdOutC = Reading(Readings.ColdOutC),
            FlowKgS = Reading(Readings.FlowKgS),
            Pump = field("pump") ?? double.NaN,
            PumpW = Reading(Readings.PumpW),
            HotPump = field("hot_pump") ?? double.NaN,
            HotPumpW = Reading(Readings.HotPumpW),
            TrackedOhm = (field("state") == (int)ControlState.Tracking ? field(Estimates.Names[Estimates.ResistanceOhm]) : null) ?? double.NaN,
        };
    }
}
