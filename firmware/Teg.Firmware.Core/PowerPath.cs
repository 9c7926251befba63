using Teg.Firmware.Core.Charging;
using Teg.Firmware.Core.Protection;
using Teg.Firmware.Core.Sensing;
using Teg.Firmware.Core.Tracking;
using Teg.Model.Messages;

namespace Teg.Firmware.Core;

/// <summary>The fast half of the controller, from generator to battery: every sample is checked, and stepped on as often as needed.</summary>
internal sealed class PowerPath
{
    // While tracking, a step is one level of the perturbation; a limit is regulated a little faster.
    private const int TrackingSamples = 3;
    private const int LimitedSamples = 2;
    private const double LimitedS = 0.25;

    // A stopped converter can do no harm, so it is looked at only this often.
    private const double IdleS = 0.18;

    // Shares of the EMF, and of the battery's voltage.
    private const double WindowShare = 0.025;
    private const double BatteryWindowShare = 0.018;
    private const double OverTargetShare = 1.008;

    public readonly ElectricalSensors Sensors;
    public readonly SourceEstimator Source;
    public readonly Charger Charger;
    public readonly Tracker Tracker;
    public readonly DumpLoad Dump;

    private readonly Installation _unit;
    private readonly QuietSampler _sampler = new();
    private double _sinceStepS;
    private bool _idle;

    public PowerPath(Installation unit, SlowSensors slowSensors)
    {
        _unit = unit;
        Sensors = new ElectricalSensors(unit);
        Source = new SourceEstimator(unit, Sensors);
        Charger = new Charger(unit, Sensors, slowSensors, Source);
        Tracker = new Tracker(unit, Sensors, Source, Charger);
        Dump = new DumpLoad(unit, Sensors, slowSensors, Charger, Tracker);
    }

    /// <summary>Something has changed that the next tick must act on.</summary>
    public void Wake()
    {
        _sampler.Close();
        _idle = false;
    }

    /// <returns>Whether <see cref="Step"/> or <see cref="Protect"/> is to follow.</returns>
    public bool Sense(Readings readings, double tickS)
    {
        _sinceStepS += tickS;
        if (_idle ? _sinceStepS < IdleS : !_sampler.Take(readings, _sinceStepS))
        {
            return false;
        }

        _unit.StepS = _sinceStepS;
        if (_sampler.Count > 0)
        {
            Sensors.Accept(_sampler);
        }
        else
        {
            Sensors.Update(readings);
        }

        return true;
    }

    /// <summary>Checks the limits and leaves the rest of the step to the next tick.</summary>
    public void Protect()
    {
        Charger.Current.LeadOpened = false;
        Tracker.Step(holdDuty: true);
        Wake();
    }

    public void Step(Readings readings)
    {
        _sinceStepS = 0;
        var wasOn = _unit.Outputs.Enable;
        Charger.Current.Update(readings);
        Tracker.Step(holdDuty: false);
        Dump.Update();
        if (wasOn && Source.PowerW > 0 && Sensors.Faults == Faults.None)
        {
            _unit.Retained.GrossWh += Source.PowerW * _unit.StepS / Bookkeeper.SecondsPerHour;
        }

        _sampler.Close();
        _idle = !Tracker.Running && _unit.StepS > 0;
        if (Tracker.Settled)
        {
            Rest();
        }
    }

    private void Rest()
    {
        var converter = _unit.Settings.Converter;
        var isOn = _unit.Outputs.Enable;
        var targetV = isOn ? Tracker.Duty.TargetV : Source.V;
        var spreadV = WindowShare * Source.EmfV + 3 * Source.NoiseV;
        var expectedA = (Source.EmfV - targetV) / Source.Ohm;
        var spreadA = spreadV / Source.Ohm;
        var leastA = ElectricalGuard.ReverseCurrent * converter.MaxInputA;
        var batteryV = Sensors.BatteryV;
        var spreadBatteryV = BatteryWindowShare * batteryV;
        var mostBatteryV = isOn ? OverTargetShare * Charger.TargetV : Charger.TripV;
        _sampler.SetWindows(
            targetV - spreadV,
            targetV + spreadV < converter.MaxInputV ? targetV + spreadV : converter.MaxInputV,
            expectedA - spreadA > leastA ? expectedA - spreadA : leastA,
            expectedA + spreadA < converter.MaxInputA ? expectedA + spreadA : converter.MaxInputA,
            batteryV - spreadBatteryV > _unit.Profile.LeastV ? batteryV - spreadBatteryV : _unit.Profile.LeastV,
            batteryV + spreadBatteryV < mostBatteryV ? batteryV + spreadBatteryV : mostBatteryV);
        var regulating = Tracker.Ladder.BatteryLimited || Dump.Regulating;
        _sampler.Open(regulating ? LimitedSamples : TrackingSamples, regulating ? LimitedS : ResistanceLearner.LevelS);
    }
}
