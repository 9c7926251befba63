using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Model.Thermoelectric;

namespace Teg.Firmware.SelfTest;

/// <summary>Two thermal masses, a lossless buck or boost converter and a stiff battery: a plant small enough to run on the device.</summary>
public sealed class SmallPlant
{
    private const double BatteryV = 12.8;
    private const double HotTimeConstantS = 10;
    private const double ColdTimeConstantS = 3;
    private const double NoiseShare = 0.004;

    public double NetW;

    private readonly UnitSettings _unit;
    private readonly ReducedModel _exchangers;
    private double _hotK;
    private double _coldK;
    private double _voltageV;
    private double _currentA;
    private double _rejectedW;
    private double _flowKgS;
    private uint _noise = 1;

    /// <summary>Starts settled at open circuit.</summary>
    public SmallPlant(UnitSettings unit, double hotInC, double coldInC)
    {
        _unit = unit;
        _exchangers = new ReducedModel(unit.Model) { HotInC = hotInC, ColdInC = coldInC };
        _exchangers.Solve(0);
        _hotK = _exchangers.HotJunctionC + ReducedModel.ZeroCelsiusK;
        _coldK = _exchangers.ColdJunctionC + ReducedModel.ZeroCelsiusK;
        _voltageV = _exchangers.VoltageV;
        _rejectedW = _exchangers.RejectedHeatW;
        _flowKgS = unit.Model.RefFlowKgS;
    }

    public void Read(Readings readings)
    {
        readings.Set(Readings.TegV, Noisy(_voltageV));
        readings.Set(Readings.TegA, Noisy(_currentA));
        readings.Set(Readings.BatteryV, Noisy(BatteryV));
        readings.Set(Readings.HotInC, Noisy(_exchangers.HotInC));
        readings.Set(Readings.ColdInC, Noisy(_exchangers.ColdInC));
        readings.Set(Readings.ColdOutC, Noisy(_exchangers.ColdInC + _rejectedW / (_flowKgS * _unit.Model.CoolantJPerKgK)));
    }

    public void Advance(double elapsedS, Outputs outputs)
    {
        var model = _unit.Model;
        if (_unit.Pump.Fitted)
        {
            _flowKgS = (outputs.Pump > 0.01 ? outputs.Pump : 0.01) * _unit.Pump.MaxFlowKgS;
            _exchangers.SetFlow(_flowKgS);
        }

        var emfV = model.SeebeckVPerK * (_hotK - _coldK);
        var heldV = !outputs.Enable || outputs.Duty <= 0 ? emfV
            : _unit.Converter.Topology == Topology.Boost ? BatteryV * (1 - outputs.Duty) : BatteryV / outputs.Duty;
        _voltageV = heldV < emfV ? heldV : emfV;
        _currentA = (emfV - _voltageV) / model.ResistanceOhm;
        NetW = _voltageV * _currentA - _unit.Pump.PowerW(outputs.Pump);

        // Each junction relaxes to where its own heat balance would hold.
        var conductedW = (_hotK - _coldK) / model.TegKPerW;
        var halfJouleW = 0.5 * model.ResistanceOhm * _currentA * _currentA;
        var drawnW = conductedW + model.SeebeckVPerK * _hotK * _currentA - halfJouleW;
        _rejectedW = conductedW + model.SeebeckVPerK * _coldK * _currentA + halfJouleW;
        _hotK += (_exchangers.HotInC + ReducedModel.ZeroCelsiusK - _exchangers.HotSideKPerW * drawnW - _hotK) * elapsedS / HotTimeConstantS;
        _coldK += (_exchangers.ColdInC + ReducedModel.ZeroCelsiusK + _exchangers.ColdSideKPerW * _rejectedW - _coldK) * elapsedS / ColdTimeConstantS;
    }

    // The device's Random differs from the desktop's, and the two runs are to be compared.
    private double Noisy(double value)
    {
        _noise = _noise * 1664525 + 1013904223;
        return value * (1 + NoiseShare * ((int)(_noise >> 16) / 32768.0 - 1));
    }
}
