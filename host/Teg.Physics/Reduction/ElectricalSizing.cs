using Teg.Model.Settings;
using Teg.Physics.Parts;

namespace Teg.Physics.Reduction;

/// <summary>Chooses a battery and a converter that can hold a generator at its best load over the whole operating range.</summary>
internal sealed class ElectricalSizing(IReadOnlyList<OperatingPoint> points)
{
    private const double LithiumCellV = 3.7;
    private const double LeastLeadAcidV = 6;

    // Beyond this ratio of voltages the duty is within a few steps of its limit.
    private const double MaxStep = 25;

    private const double MaxChargeA = 30;
    private const double ChargeHours = 10;

    private static readonly double[] RoundValues = [1, 1.5, 2, 3, 5, 7.5];

    private readonly double _lowV = points.Min(point => point.VoltageV);
    private readonly double _highV = points.Max(point => point.VoltageV);
    private readonly double _highW = points.Max(point => point.PowerW);

    // The settled V-I line is nearly straight, so its ends are twice the best point.
    private double OpenCircuitV => 2 * _highV;

    public void Apply(double? batteryV, UnitSettings unit, Findings findings)
    {
        var nominalV = batteryV ?? ChooseBatteryV();
        unit.Battery.Chemistry = nominalV < LeastLeadAcidV ? Chemistry.LiIon : Chemistry.LeadAcid;
        unit.Battery.NominalV = nominalV;
        unit.Battery.CapacityAh = RoundUp(Max(2, ChargeHours * _highW / nominalV));
        unit.Converter.Topology = TopologyFor(nominalV);
        unit.Converter.MaxInputV = RoundUp(Max(1, 1.15 * OpenCircuitV));
        unit.Converter.MaxInputA = RoundUp(Max(0.01, 1.5 * points.Max(point => point.CurrentA)));
        if (!IsInReach(nominalV))
        {
            findings.Warn(
                "converter range",
                $"the best load is at {_lowV:G3} to {_highV:G3} V, over {MaxStep} times away from the {nominalV:G3} V battery, so it may not be reached; "
                + "change layout.strings, layout.modules or the couples");
        }
    }

    private static double RoundUp(double value)
    {
        var decade = Pow(10, Floor(Log10(value)));
        return RoundValues.Select(round => round * decade).FirstOrDefault(round => round >= value, 10 * decade);
    }

    // The lowest voltage in reach that takes the current, unless a higher one allows a plain buck or boost. Small units stay at 12 V or less.
    private double ChooseBatteryV()
    {
        double[] usual = _highW < 3 ? [LithiumCellV, 12, 24, 48] : [12, 24, 48];
        return usual
            .Where(volts => _highW / volts <= MaxChargeA || volts == usual[^1])
            .MinBy(volts => (!IsInReach(volts), TopologyFor(volts) == Topology.Sepic || (volts > 12 && _highW < 100)));
    }

    private bool IsInReach(double batteryV) => batteryV <= MaxStep * _lowV && _highV <= MaxStep * batteryV;

    // A buck must stay above a full battery and its diode; a boost conducts once the open generator passes a flat one.
    private Topology TopologyFor(double batteryV) =>
        _lowV > 1.3 * batteryV + 1 ? Topology.Buck : OpenCircuitV < 0.9 * batteryV ? Topology.Boost : Topology.Sepic;
}
