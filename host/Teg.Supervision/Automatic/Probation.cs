using Teg.Calibration;
using Teg.Common;
using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Telemetry;

namespace Teg.Supervision.Automatic;

/// <summary>Compares a unit on new parameters with itself on the old.</summary>
internal sealed class Probation(IReadOnlyList<Sample> before, IReadOnlyList<Sample> after, UnitSettings oldSettings, UnitSettings newSettings)
{
    private const double MostShareLost = 0.03;
    private const double MostErrorRatio = 1.25;
    private const double ErrorAllowanceShare = 0.005;
    private const double MostFaultShareGained = 0.05;

    // The faults that a wrong model or pump curve can bring about.
    private const Faults Avoidable =
        Faults.OverTemperature | Faults.CoolantHot | Faults.PumpStall | Faults.InputOverVoltage | Faults.InputOverCurrent | Faults.DryOut;

    private readonly double? _shareAfter = NetShare(after, newSettings);

    /// <summary>False if the unit had too little heat, or too full a battery, to show what it can do.</summary>
    public bool HasEvidence => _shareAfter != null;

    /// <summary>How the unit does worse; null if it does not.</summary>
    public string? FindHarm()
    {
        if (FaultShare(after) > FaultShare(before) + MostFaultShareGained)
        {
            return "the unit raised more faults";
        }

        var shareBefore = NetShare(before, newSettings);
        if (_shareAfter < shareBefore * (1 - MostShareLost))
        {
            return $"net power fell by {1 - _shareAfter / shareBefore:P1} for the same heat";
        }

        return HasEvidence && PredictsWorse() ? "the old model predicted the new samples better" : null;
    }

    private static double FaultShare(IReadOnlyList<Sample> samples) =>
        samples.Count(sample => ((sample.Faults ?? Faults.None) & Avoidable) != 0) / (double)Math.Max(1, samples.Count);

    /// <summary>Leaves out the samples in which the battery, a sensor or a person held the unit back.</summary>
    private static double? NetShare(IReadOnlyList<Sample> samples, UnitSettings yardstick)
    {
        var free = samples.Where(sample => sample.State is null or ControlState.Tracking or ControlState.LowPower or ControlState.Starting
            or ControlState.InputVoltageFloor or ControlState.InputCurrentLimit).Observations().ToList();
        return free.Count > samples.Count / 5 ? UnitScore.NetShare(free, yardstick) : null;
    }

    private bool PredictsWorse()
    {
        try
        {
            var allowanceW = ErrorAllowanceShare * (after.Average(sample => sample.GrossW) ?? 0);
            double ErrorW(UnitSettings settings) => UnitScore.RmsErrorW(after.Observations(), settings);
            return ErrorW(newSettings) > MostErrorRatio * ErrorW(oldSettings) + allowanceW;
        }
        catch (InputException)
        {
            // The generator hardly worked, so neither model can be faulted.
            return false;
        }
    }
}
