using Teg.Telemetry;
using Teg.Web.Curves;

namespace Teg.Web.Fleet;

/// <summary>A unit as it is now. In <paramref name="Values"/>, as in telemetry, null is a failed sensor and an absent key none.</summary>
internal sealed record UnitDetail(
    UnitSummary Summary,
    IReadOnlyDictionary<string, double?> Values,
    bool? LoadOn,
    bool HasPump,
    PowerCurves? PowerCurves,
    FlowCurve? FlowCurve,
    GainEstimate? Gain)
{
    public static UnitDetail Of(UnitInfo unit, UnitSummary summary)
    {
        var sample = unit.LastSample ?? new Sample(0, 0, default);
        var model = PresentModel.Of(unit);
        return new UnitDetail(
            summary,
            SampleFields.Names.Where(sample.Has).ToDictionary(name => name, name => sample[name]),
            sample["load"] is { } load ? load > 0 : null,
            unit.Reported?.Settings.Pump.Fitted ?? (sample["pump"] > 0 || sample.Has("p_pump_w")),
            PowerCurves.Of(unit, model),
            model == null ? null : FlowCurve.Of(unit, model),
            model == null ? null : GainEstimate.Of(unit, model));
    }
}
