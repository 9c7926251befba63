namespace Teg.Firmware.Core.Tracking;

/// <summary>Stops the converter once when the source fades, and starts it again only when there is clearly more to be had.</summary>
internal sealed class LowPowerGate(Installation unit, SourceEstimator source, DutyLoop duty)
{
    // Across the junctions.
    private const double StopK = 0.25;
    private const double StartK = 0.5;

    private const double StartMargin = 1.05;
    private const double LeastUsefulSag = 0.01;
    private const double WeakS = 1.5;

    // An unloaded generator warms up, and so looks up to this much stronger than it will be under load.
    private const double ReboundInPower = 3;

    // The EMF that proved too low is forgotten slowly, since the battery's voltage may fall.
    private const double ForgetS = 7200;

    private double _failedEmfV;
    private double _weakS;

    /// <summary>The lowest voltage to which the converter can pull the generator.</summary>
    public double FloorV => Bound.AtLeast(duty.IdealV(unit.Settings.Converter.MaxDuty), unit.Settings.Converter.MinInputV);

    public bool AllowsStart()
    {
        _failedEmfV *= 1 - unit.StepS / ForgetS;
        _weakS = 0;
        var emfV = source.EmfV;
        var floorV = FloorV;
        if (emfV < StartK * unit.Settings.Model.SeebeckVPerK || emfV < StartMargin * Bound.AtLeast(floorV, _failedEmfV))
        {
            return false;
        }

        var loadedV = Bound.AtLeast(0.5 * emfV, floorV);
        return loadedV * (emfV - loadedV) > ReboundInPower * unit.Settings.Converter.MinPowerW * source.Ohm;
    }

    /// <param name="wantsCurrent">No limit accounts for a small current.</param>
    public bool WantsStop(bool wantsCurrent)
    {
        var emfV = source.EmfV;
        var converter = unit.Settings.Converter;
        if (emfV < StopK * unit.Settings.Model.SeebeckVPerK || emfV < converter.MinInputV * (1 + LeastUsefulSag))
        {
            return true;
        }

        var idle = duty.Rail > 0 && (source.Ohm * source.A < LeastUsefulSag * emfV || duty.Sag == 0);
        _weakS = idle || (wantsCurrent && converter.MinPowerW > 0 && source.V * source.A < converter.MinPowerW) ? _weakS + unit.StepS : 0;
        if (_weakS < WeakS)
        {
            return false;
        }

        _failedEmfV = emfV;
        return true;
    }
}
