using Teg.Model.Messages;
using Teg.Telemetry;
using Teg.Web.Fleet;

namespace Teg.Web.Curves;

/// <summary>
/// Power against voltage. The fast and settled curves pass through the measured point, with the source resistances
/// that the unit has estimated; the model's curve knows only the temperatures and the flow.
/// </summary>
internal sealed record PowerCurves(double[] VoltageV, double?[] FastW, double?[]? SettledW, double?[]? ModelW, double PresentV, double PresentW)
{
    private const int Intervals = 120;

    public static PowerCurves? Of(UnitInfo unit, PresentModel? model)
    {
        var sample = unit.LastSample;
        if (sample?.Reading(Readings.TegV).IfSane() is not (> 0 and double presentV) || sample.Reading(Readings.TegA).IfSane() is not { } presentA
            || (sample.Estimate(Estimates.ResistanceOhm).IfSane() ?? unit.Reported?.Settings.Model.ResistanceOhm) is not (> 0 and double fastOhm))
        {
            return null;
        }

        var settledOhm = sample.Estimate(Estimates.EffectiveOhm).IfSane() is > 0 and var estimated ? estimated : fastOhm + model?.PeltierOhm;
        var mostV = Math.Max(presentV + Math.Max(fastOhm, settledOhm ?? 0) * Math.Max(0, presentA), model?.OpenCircuitV ?? 0);
        double[] voltages = [.. Enumerable.Range(0, Intervals + 1).Select(index => mostV * index / Intervals)];

        double?[] Trace(Func<double, double> powerW) =>
            [.. voltages.Select(powerW).Select(watts => double.IsFinite(watts) && watts > -1e-9 ? Math.Max(0, watts) : (double?)null)];
        double?[] Source(double ohm) => Trace(voltageV => voltageV * (presentA + (presentV - voltageV) / ohm));

        return new PowerCurves(
            voltages, Source(fastOhm), settledOhm is { } ohm ? Source(ohm) : null,
            model == null ? null : Trace(model.PowerW), presentV, presentV * presentA);
    }
}
