using Teg.Firmware.Core.Learning;
using Teg.Model.Messages;

namespace Teg.Firmware.Core.Sensing;

/// <summary>Finds probes that contradict each other or the generator. Stored heat does that too, but only while it drains.</summary>
internal sealed class TemperatureCrossCheck(Installation unit, SlowSensors sensors, ThermalObserver observer, ElectricalSensors electrical)
{
    private const double HoldS = 60;
    private const double SilentHoldS = 600;
    private const double SuddenHoldS = 5;
    private const double MarginK = 10;
    private const double CoolantMarginK = 3;
    private const double DrainingTrend = -0.01;

    // The Seebeck coefficient may be this far off without a probe being blamed.
    private const double ModelSlack = 2;
    private const double HotEnoughK = 50;

    public Faults Faults;

    private double _hotInS;
    private double _hotOutS;
    private double _coolantS;
    private double _silentS;
    private bool _wasGenerating;

    public void Update(double elapsedS)
    {
        var inletsK = sensors.HotIn.Value - observer.ColdInC;
        var heated = observer.EmfKnown && observer.JunctionsK > MarginK && observer.EmfTrend > DrainingTrend;
        var hotInLow = sensors.HotIn.Live && observer.JunctionsK > ModelSlack * inletsK + MarginK && (heated || sensors.HotIn.AtOdds);
        _hotInS = hotInLow ? _hotInS + elapsedS : 0;
        sensors.HotIn.AtOdds = _hotInS > HoldS;

        var hotOutWrong = sensors.HotOut.Live && sensors.HotIn.Valid && !hotInLow
            && (sensors.HotOut.Value > sensors.HotIn.Value + 0.2 * inletsK + MarginK || sensors.HotOut.Value < observer.ColdInC - MarginK);
        _hotOutS = hotOutWrong && (heated || sensors.HotOut.AtOdds) ? _hotOutS + elapsedS : 0;
        sensors.HotOut.AtOdds = _hotOutS > HoldS;

        // Heated coolant cannot leave colder than it came; which of the two probes is wrong cannot be told.
        var reversed = sensors.ColdIn.Live && sensors.ColdOut.Live && sensors.ColdOut.Value < sensors.ColdIn.Value - CoolantMarginK;
        _coolantS = reversed && (heated || sensors.ColdIn.AtOdds) ? _coolantS + elapsedS : 0;
        sensors.ColdIn.AtOdds = sensors.ColdOut.AtOdds = _coolantS > HoldS;
        CheckGenerator(elapsedS, inletsK);
    }

    // Heated and without voltage. A cold unit is like that for a while; one that was generating a moment ago has lost its lead.
    private void CheckGenerator(double elapsedS, double inletsK)
    {
        var silent = observer.Silent && inletsK > HotEnoughK && !unit.Outputs.Bypass && electrical.Faults == Faults.None
            && (unit.Outputs.Faults & Faults.TegVoltageSensor) == 0;
        _silentS = silent ? _silentS + elapsedS : 0;
        _wasGenerating = silent ? _wasGenerating : observer.JunctionsK > MarginK && inletsK > HotEnoughK;
        Faults = _silentS > (_wasGenerating ? SuddenHoldS : SilentHoldS) ? Faults.GeneratorOpen : Faults.None;
    }
}
