using Teg.Firmware.Core.Charging;
using Teg.Firmware.Core.Sensing;
using Teg.Firmware.Core.Tracking;
using Teg.Model.Messages;

namespace Teg.Firmware.Core.Protection;

/// <summary>
/// The hard electrical limits, on unsmoothed samples. One sample beyond a limit switches the converter off for a tick, unless
/// the other sensors show it to be a spike. It is a fault only if they bear it out, the next sample repeats it, or it keeps coming back.
/// </summary>
internal sealed class ElectricalGuard(Installation unit, ElectricalSensors sensors, SourceEstimator source, Charger charger)
{
    // Of max_input_a.
    public const double ReverseCurrent = -0.015;
    private const double TripCurrent = 1.2;
    private const double LastingCurrent = 1.03;
    private const double LastingS = 2;

    // A suspicious sample scores five and a clean one takes one off.
    private const int SuspicionScore = 5;
    private const int FaultScore = 10;

    private const double SpikeShare = 0.06;
    private const double WitnessShare = 0.035;
    private const double UnstoppableSag = 0.05;
    private const double ReleaseMargin = 0.03;
    private const double ReconnectS = 0.3;
    private const double FirstWaitS = 1;
    private const double LongestWaitS = 30;

    public Faults Faults;

    /// <summary>This tick's sample is beyond a limit.</summary>
    public bool Suspicious;

    /// <summary>The last fault ended with a battery being connected, so its past says nothing about this one.</summary>
    public bool BatteryWasMissing;

    // The first sample after power-on is believed, since nothing is lost by not starting.
    private Faults _last = ~Faults.None;
    private int _score;
    private double _lastV;
    private double _overCurrentS;
    private double _flowingS;
    private double _clearS;
    private double _waitS = FirstWaitS;
    private double _sinceFaultS = LongestWaitS;

    public bool Untroubled => _score == 0 && _last == Faults.None && _overCurrentS == 0;

    /// <summary>Names the fault, or else the limit that this sample is beyond.</summary>
    public ControlState State => StateOf(Faults == Faults.None ? _last : Faults);

    public void Check(bool converterWasOn)
    {
        var beyond = Beyond();
        Suspicious = beyond != Faults.None && !(converterWasOn && IsSpike(beyond));
        if (Suspicious)
        {
            Suspect(beyond, converterWasOn);
        }
        else if (beyond == Faults.None)
        {
            _score -= _score > 0 ? 1 : 0;
            _sinceFaultS += unit.StepS;
            if (Faults != Faults.None)
            {
                Release();
            }
        }

        _last = beyond;
        _lastV = sensors.TegV;
    }

    private static ControlState StateOf(Faults faults) =>
        (faults & Faults.BatteryOverVoltage) != 0 ? ControlState.BatteryOverVoltage
        : (faults & Faults.BatteryMissing) != 0 ? ControlState.NoBattery
        : (faults & Faults.InputOverVoltage) != 0 ? ControlState.InputOverVoltage
        : (faults & Faults.InputOverCurrent) != 0 ? ControlState.InputCurrentLimit
        : ControlState.ReverseCurrent;

    private Faults Beyond()
    {
        var converter = unit.Settings.Converter;
        var beyond = sensors.TegV > converter.MaxInputV ? Faults.InputOverVoltage : Faults.None;
        var currentShare = sensors.TegA / converter.MaxInputA;
        _overCurrentS = currentShare > LastingCurrent ? _overCurrentS + unit.StepS : 0;
        if (currentShare > TripCurrent || _overCurrentS > LastingS)
        {
            beyond |= Faults.InputOverCurrent;
        }
        else if (currentShare < ReverseCurrent)
        {
            beyond |= Faults.ReverseCurrent;
        }

        if ((sensors.Faults & Faults.BatteryVoltageSensor) != 0)
        {
            return beyond;
        }

        return sensors.RawBatteryV > charger.TripV || charger.Current.LeadOpened ? beyond | Faults.BatteryOverVoltage
            : sensors.RawBatteryV < unit.Profile.LeastV ? beyond | Faults.BatteryMissing
            : beyond;
    }

    // At a fixed duty the generator's voltage is tied to the battery's voltage and to its own current, so neither can jump alone.
    private bool IsSpike(Faults beyond)
    {
        var batteryJumped = beyond is Faults.BatteryOverVoltage or Faults.BatteryMissing
            && Bound.Size(sensors.RawBatteryV - sensors.BatteryV) > SpikeShare * sensors.BatteryV && !charger.Current.Collapsed;
        var currentJumped = beyond == Faults.InputOverCurrent && _overCurrentS <= unit.StepS;
        var witnessIsLive = sensors.Fresh && sensors.TegV != _lastV && source.Ohm * source.A > 0.15 * source.EmfV;
        return (batteryJumped || currentJumped) && (beyond & _last) == Faults.None && witnessIsLive
            && Bound.Size(sensors.TegV - source.V) < WitnessShare * source.V;
    }

    private void Suspect(Faults beyond, bool converterWasOn)
    {
        _clearS = 0;
        _score = _score < FaultScore ? _score + SuspicionScore : _score;

        // A true rise in either voltage takes the generator's current away with it.
        var borneOut = converterWasOn && (beyond & (Faults.BatteryOverVoltage | Faults.InputOverVoltage)) != 0 && source.A > 0
            && sensors.TegA < 0.7 * source.A && source.Ohm * source.A > 0.05 * source.EmfV;
        var repeated = sensors.Fresh && (beyond & _last) != Faults.None;
        if (!borneOut && !repeated && _score <= FaultScore && _overCurrentS <= LastingS && !charger.Current.LeadOpened)
        {
            return;
        }

        if (Faults == Faults.None)
        {
            _waitS = _sinceFaultS < LongestWaitS ? Bound.AtMost(3 * _waitS, LongestWaitS) : FirstWaitS;
        }

        // Current that flows on into a high battery with the converter off can be stopped only by taking the heat away.
        var unstoppable = !converterWasOn && (Faults & beyond & Faults.BatteryOverVoltage) != 0
            && source.Ohm * sensors.TegA > UnstoppableSag * source.EmfV && source.Ohm * source.A > UnstoppableSag * source.EmfV;
        _flowingS = unstoppable ? _flowingS + unit.StepS : 0;
        Faults = _flowingS > LastingS ? beyond | Faults.ConverterShort : beyond | (Faults & Faults.ConverterShort);
        BatteryWasMissing = beyond == Faults.BatteryMissing;
    }

    private void Release()
    {
        var inside = sensors.RawBatteryV < 0.5 * (charger.TripV + charger.ChargeV)
            && sensors.RawBatteryV > (1 + ReleaseMargin) * unit.Profile.LeastV
            && sensors.TegV < (1 - ReleaseMargin) * unit.Settings.Converter.MaxInputV;
        _clearS = inside ? _clearS + unit.StepS : 0;
        _sinceFaultS = 0;
        if (_clearS >= (BatteryWasMissing ? ReconnectS : _waitS))
        {
            Faults = Faults.None;
            _score = 0;
        }
    }
}
