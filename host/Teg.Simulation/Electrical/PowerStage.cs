using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Physics.Dynamics;
using Teg.Simulation.Injection;
using Teg.Simulation.Plants;

namespace Teg.Simulation.Electrical;

/// <summary>The converter and everything across its output: battery, capacitor, clamp, dump load, load output and pumps.</summary>
internal sealed class PowerStage
{
    // The voltage dividers and the clamp's own drain, which empty the capacitor when the battery is gone.
    private const double BleedOhm = 2000;
    private const double ClampShareOfFull = 1.09;
    private const int BusBisections = 24;

    private readonly PlantOptions _options;
    private readonly double _dumpOhm;
    private readonly double _clampV;
    private readonly double _nominalV;

    public PowerStage(UnitSettings unit, PlantOptions options)
    {
        _options = options;
        _nominalV = unit.Battery.NominalV;
        Converter = new Converter(options.Converter ?? ConverterParts.SizedFor(unit));
        Battery = new Battery(unit.Battery, options);
        BusV = Battery.EmfV;
        _clampV = options.ClampV ?? ClampShareOfFull * Battery.FullV;
        _dumpOhm = unit.DumpLoad.ResistanceOhm > 0 ? unit.DumpLoad.ResistanceOhm : double.PositiveInfinity;
    }

    public Converter Converter { get; }

    public Battery Battery { get; }

    public ConverterPoint Point { get; private set; }

    public double BusV { get; private set; }

    public double BatteryA { get; private set; }

    public double DumpW { get; private set; }

    public void Advance(double elapsedS, IThermalPlant source, Outputs outputs, double pumpW, FaultEffects effects)
    {
        var duty = effects.StuckDuty ?? (outputs.Enable ? Plant.Share(outputs.Duty) : 0);
        duty = _options.PwmSteps > 0 ? Math.Round(duty * _options.PwmSteps) / _options.PwmSteps : duty;
        var emfV = effects.SourceOpen ? 0 : source.EmfV;
        var dumpSiemens = Plant.Share(outputs.Dump) / _dumpOhm;
        var loadSiemens = dumpSiemens + (outputs.Load ? effects.LoadW / (_nominalV * _nominalV) : 0);
        Battery.TemperatureC = effects.BatteryC ?? _options.BatteryC;
        if (effects.BatteryRemoved)
        {
            SolveWithoutBattery(elapsedS, emfV, source.ResistanceOhm, duty, loadSiemens);
        }
        else
        {
            SolveWithBattery(emfV, source.ResistanceOhm, duty, loadSiemens, pumpW + effects.BatteryDrainW);
        }

        DumpW = dumpSiemens * BusV * BusV;
        Battery.Advance(elapsedS, BatteryA);
    }

    private void SolveWithBattery(double emfV, double sourceOhm, double duty, double loadSiemens, double drainW)
    {
        var (batteryV, batteryOhm) = (Battery.EmfV, Battery.ResistanceOhm);

        // A battery too small for its drain sags to half its voltage and no further.
        var drainA = Math.Min(drainW / Math.Max(BusV, 0.5 * _nominalV), 0.5 * batteryV / batteryOhm);
        var divider = 1 / (1 + batteryOhm * loadSiemens);
        Point = Converter.Solve(emfV, sourceOhm, duty, (batteryV - batteryOhm * drainA) * divider, batteryOhm * divider);
        BusV = Point.OutputV;
        BatteryA = Point.OutputA - drainA - loadSiemens * BusV;
    }

    // One implicit step of the capacitor. The pumps are taken to keep their supply.
    private void SolveWithoutBattery(double elapsedS, double emfV, double sourceOhm, double duty, double loadSiemens)
    {
        var holdSiemens = _options.OutputCapacitorF / Math.Max(elapsedS, 1e-9);
        var (lowV, highV) = (0.0, _clampV);
        for (var step = 0; step < BusBisections; step++)
        {
            var busV = (lowV + highV) / 2;
            var takenA = holdSiemens * (busV - BusV) + (loadSiemens + 1 / BleedOhm) * busV;
            (lowV, highV) = Converter.Solve(emfV, sourceOhm, duty, busV).OutputA > takenA ? (busV, highV) : (lowV, busV);
        }

        BusV = highV;
        Point = Converter.Solve(emfV, sourceOhm, duty, BusV);
        BatteryA = 0;
    }
}
