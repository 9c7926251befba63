using Teg.Common;
using Teg.Model.Settings;
using Teg.Physics.Dynamics;
using Teg.Simulation.Plants;

namespace Teg.Calibration.Tests;

/// <summary>A simulated generator on a test bench: a resistive load, a pump and noisy sensors.</summary>
internal sealed class Rig(UnitSettings truth, int seed = 1, IThermalPlant? thermal = null)
{
    private readonly Random _random = new(seed);
    private double _timeS;

    public IThermalPlant Plant { get; } = thermal ?? new LumpedThermalPlant(truth);

    public double NoiseShare { get; init; } = 0.003;

    /// <summary>Logs the flow, the pump and the coolant's outlet, and not only the four essential columns.</summary>
    public bool FullyInstrumented { get; init; } = true;

    public double StepS { get; init; } = 0.25;

    public static UnitSettings Oven() => UnitFile.Preset("oven");

    /// <summary>Every physical value 30-50 % off, up or down.</summary>
    public static UnitSettings Mistaken(UnitSettings truth, int seed, bool knowsMasses = false)
    {
        var (random, unit) = (new Random(seed), truth.Copy());
        double Off() => 1 + (0.3 + 0.2 * random.NextDouble()) * (random.Next(2) * 2 - 1);
        var model = unit.Model;
        (model.SeebeckVPerK, model.ResistanceOhm, model.TegKPerW) = (model.SeebeckVPerK * Off(), model.ResistanceOhm * Off(), model.TegKPerW * Off());
        (model.HotKPerW, model.ColdFilmKPerW, unit.Pump.MaxPowerW) = (model.HotKPerW * Off(), model.ColdFilmKPerW * Off(), unit.Pump.MaxPowerW * Off());
        unit.Pump.IdlePowerW = Math.Min(unit.Pump.IdlePowerW * Off(), unit.Pump.MaxPowerW);
        double Mass(double given) => knowsMasses ? given * Off() : 0;
        (model.HotMassJPerK, model.ColdMassJPerK, model.CoolantMassJPerK) =
            (Mass(model.HotMassJPerK), Mass(model.ColdMassJPerK), Mass(model.CoolantMassJPerK));
        return unit.Copy();
    }

    /// <summary>The oven with its heat swinging, and its load and flow stepping on unrelated beats.</summary>
    public static Setting Exercise(double timeS) => new(
        245 + 20 * Math.Sin(timeS / 170), 12 + 4 * Math.Sin(timeS / 410), new[] { 41.0, 22, 80, 33, 55 }[(int)(timeS / 130) % 5],
            new[] { 0.07, 0.04, 0.11 }[(int)(timeS / 310) % 3]);

    public double Gaussian() => MathNet.Numerics.Distributions.Normal.Sample(_random, 0, 1);

    public List<Observation> Settled(IEnumerable<Setting> settings, double intervalS) => [.. settings.Select(setting =>
    {
        Settle(setting);
        _timeS += intervalS;
        return Read(setting);
    })];

    public List<Observation> Run(double durationS, double intervalS, Func<double, Setting> script, bool settleFirst = true)
    {
        if (settleFirst)
        {
            Settle(script(_timeS));
        }

        var (log, steps) = (new List<Observation>(), (int)Math.Ceiling(intervalS / StepS));
        for (var sample = 0; sample < durationS / intervalS; sample++)
        {
            var setting = script(_timeS);
            log.Add(Read(setting));
            for (var step = 0; step < steps; step++, _timeS += intervalS / steps)
            {
                setting = script(_timeS);
                Plant.Advance(intervalS / steps, CurrentA(setting), setting.Inputs);
            }
        }

        return log;
    }

    /// <summary>The plant's own settled maximum, by search.</summary>
    public (double PowerW, double LoadOhm) Best(double hotInC, double coldInC, double flowKgS)
    {
        double PowerW(double loadOhm)
        {
            var setting = new Setting(hotInC, coldInC, loadOhm, flowKgS);
            Settle(setting);
            return Math.Pow(CurrentA(setting), 2) * loadOhm;
        }

        var best = MathNet.Numerics.FindMinimum.OfScalarFunctionConstrained(ohm =>
            -PowerW(ohm), 0.5 * Plant.ResistanceOhm, 3 * Plant.ResistanceOhm, 1e-3 * Plant.ResistanceOhm);
        return (PowerW(best), best);
    }

    /// <summary>Asserts that a unit file gives the plant's power within 2 % and its best load within 5 %.</summary>
    public void AssertPredictedBy(UnitSettings unit, double hotInC, double coldInC, double flowKgS)
    {
        var (actual, predicted) = (Best(hotInC, coldInC, flowKgS), UnitOptimum.Solve(unit, hotInC, coldInC, flowKgS));
        var where = $"at {hotInC:F0} °C, {coldInC:F0} °C, {flowKgS:G3} kg/s";
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"{where}: power {predicted.PMaxW / actual.PowerW - 1:P2}, load {predicted.REffOhm / actual.LoadOhm - 1:P2}");
        Near.Relative(actual.PowerW, predicted.PMaxW, 0.02, "power " + where);
        Near.Relative(actual.LoadOhm, predicted.REffOhm, 0.05, "best load " + where);
    }

    private double CurrentA(Setting setting) => Plant.EmfV / (Plant.ResistanceOhm + setting.LoadOhm);

    private void Settle(Setting setting)
    {
        for (var pass = 0; pass < 10; pass++)
        {
            Plant.Settle(CurrentA(setting), setting.Inputs);
        }
    }

    private Observation Read(Setting setting)
    {
        double Noisy(double value) => value * (1 + NoiseShare * Gaussian());
        double Thermometer(double celsius) => celsius + NoiseShare * (30 + 0.2 * Math.Abs(celsius)) * Gaussian();
        var sample = new Observation(_timeS, Noisy(CurrentA(setting) * setting.LoadOhm), Noisy(CurrentA(setting)), Thermometer(setting.HotInC),
            Thermometer(setting.ColdInC));
        var command = truth.Pump.Fitted ? setting.FlowKgS / truth.Pump.MaxFlowKgS : double.NaN;
        return FullyInstrumented
            ? sample with
            {
                ColdOutC = Thermometer(Plant.ColdOutC),
                FlowKgS = Noisy(setting.FlowKgS),
                Pump = command,
                PumpW = Noisy(truth.Pump.PowerW(command))
            }
            : sample;
    }

    internal readonly record struct Setting(double HotInC, double ColdInC, double LoadOhm, double FlowKgS = 0.07)
    {
        public ThermalInputs Inputs => new(HotInC, ColdInC, FlowKgS);
    }
}
