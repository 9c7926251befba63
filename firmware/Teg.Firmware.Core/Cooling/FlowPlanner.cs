using Teg.Firmware.Core.Learning;
using Teg.Firmware.Core.Sensing;
using Teg.Model.Thermoelectric;

namespace Teg.Firmware.Core.Cooling;

/// <summary>Follows the best load and flows on the learned model, one step a call, and judges whether pumping pays at all.</summary>
internal sealed class FlowPlanner(Installation unit, SlowSensors sensors, ThermalObserver observer, PumpControl pump, PumpControl hotPump)
{
    private const double StartMargin = 1.2;

    public bool Pays;

    private readonly ReducedModel _model = new(observer.Model.Parameters);

    /// <param name="floorV">The lowest voltage at which the converter can take power.</param>
    /// <param name="hold">A probe is running, so the best commands must stay where they are.</param>
    public void Update(double floorV, bool hold)
    {
        var settings = unit.Settings;
        var measuredK = sensors.HotIn.Valid ? sensors.HotIn.Value - observer.ColdInC : 0;
        var hopedK = Bound.AtLeast(observer.EquivalentK, measuredK);

        // A hot side whose pump is at rest has no EMF to go by.
        var inletsK = settings.HotPump.Fitted && hotPump.Command <= 0 ? hopedK : observer.EquivalentK;
        _model.ColdInC = observer.ColdInC;
        _model.HotInC = observer.ColdInC + inletsK;
        _model.SetFlow(settings.Pump.Fitted ? pump.FlowKgS(pump.Best) : observer.FlowKgS);
        _model.SetHotFlow(settings.HotPump.Fitted ? hotPump.FlowKgS(hotPump.Best) : observer.HotFlowKgS);
        var effectiveOhm = _model.EffectiveOhm;
        var openV = _model.OpenCircuitV;
        _model.Solve(Bound.AtMost(0.5 * openV / effectiveOhm, settings.Converter.MaxInputA));

        _model.HotInC = observer.ColdInC + hopedK;
        JudgePay(_model.OpenCircuitV, floorV, effectiveOhm);
        if (hold)
        {
            return;
        }

        if (settings.Pump.Fitted)
        {
            pump.Improve(unit.Retained.Learned.FlowGain * _model.ColdFlowGainW);
        }

        if (settings.HotPump.Fitted)
        {
            hotPump.Improve(_model.HotFlowGainW);
        }
    }

    private void JudgePay(double openV, double floorV, double effectiveOhm)
    {
        var loadedV = Bound.AtLeast(0.5 * openV, floorV);
        var costW = pump.CurveW(pump.Best) + hotPump.CurveW(hotPump.Best);
        Pays = loadedV * (openV - loadedV) / effectiveOhm > (Pays ? costW : StartMargin * costW);
    }
}
