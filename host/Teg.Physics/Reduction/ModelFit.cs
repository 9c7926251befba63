using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using Teg.Model.Settings;
using Teg.Model.Thermoelectric;
using Teg.Physics.Dynamics;
using Teg.Physics.Network;
using Teg.Physics.Parts;
using Teg.Physics.Parts.Sources;

namespace Teg.Physics.Reduction;

/// <summary>
/// Fits the reduced model's thermal resistances and flow laws to the full model. The Seebeck coefficient and
/// the resistance keep their true values at the design point, because the firmware measures them.
/// </summary>
internal sealed class ModelFit
{
    private const int ThermalUnknowns = 7;
    private const int SlopeUnknowns = 2;
    private const double MostSlopePerK = 0.01;

    // The relative errors that count alike. Power leads; heat and junction temperature keep the parameters physical.
    private const double PowerScale = 0.002;
    private const double LoadScale = 0.02;
    private const double HeatScale = 0.05;
    private const double JunctionScale = 0.02;

    // Only the best load tells the two slopes apart, so with them it counts for more.
    private const double LoadScaleWithSlopes = 0.005;

    private readonly DesignFile _design;
    private readonly ThermalInputs _nominal;
    private readonly ModelSettings _start = new();

    /// <param name="generator">Settled at the design point.</param>
    public ModelFit(Generator generator)
    {
        (_design, _nominal) = (generator.Design, DesignPlant.NominalInputs(generator.Design));
        var (first, at) = (generator.Stages[0], generator.Conditions);
        (_start.SeebeckVPerK, _start.ResistanceOhm, _start.TegKPerW) = (generator.SeebeckVPerK, generator.ResistanceOhm, 1 / generator.ConductanceWPerK);
        _start.RefInletC = Celsius(0.5 * (at.HotInK + at.ColdInK));
        var leastKPerW = 1e-6 * _start.TegKPerW;

        // A passive sink gets the capacity rate at which its wall reads as a coolant's outlet would.
        var coldWPerK = _design.Cold.Source is FlowingSource
            ? first.Cold.CapacityWPerK * _design.Layout.Copies
            : generator.HeatOutW / Max(generator.ColdOutK - at.ColdInK, leastKPerW * generator.HeatOutW);
        (_start.RefFlowKgS, _start.CoolantJPerKgK) = (_nominal.ColdFlowKgS, Clamp(coldWPerK / _nominal.ColdFlowKgS, 1, 1e12));
        _start.HotKPerW = Max(leastKPerW, (at.HotInK - generator.HotJunctionK) / generator.HeatInW);
        _start.ColdKPerW = Max(leastKPerW, (generator.ColdJunctionK - at.ColdInK) / generator.HeatOutW - 0.5 / coldWPerK);
    }

    /// <summary>The reduced model at its best load in these conditions.</summary>
    public ReducedModel Solve(ModelSettings parameters, Conditions at)
    {
        var model = new ReducedModel(parameters) { HotInC = Celsius(at.HotInK), ColdInC = Celsius(at.ColdInK) };
        model.SetFlow(at.ColdFlow * _nominal.ColdFlowKgS);
        model.SetHotFlow(at.HotFlow * parameters.HotRefFlowKgS);
        model.SolveOptimum();
        return model;
    }

    /// <param name="withSlopes">Lets the Seebeck coefficient and the resistance follow the inlets.</param>
    public void Fit(IReadOnlyList<OperatingPoint> points, bool withSlopes, ModelSettings into)
    {
        var origin = Vector<double>.Build.Dense(ThermalUnknowns + (withSlopes ? SlopeUnknowns : 0));
        var zeros = Vector<double>.Build.Dense(Residuals(origin, points).Count);
        var objective = ObjectiveFunction.NonlinearModel((Vector<double> unknowns, Vector<double> _) => Residuals(unknowns, points), zeros, zeros);
        var minimizer = new LevenbergMarquardtMinimizer(functionTolerance: 1e-6, stepTolerance: 1e-6, maximumIterations: 60);
        Apply(minimizer.FindMinimum(objective, origin).MinimizingPoint, into);
    }

    private static double Logistic(double x) => 1 / (1 + Exp(-x));

    // The unknowns are unbounded and 0 at the first guess; these maps keep each parameter in its range.
    private void Apply(Vector<double> unknowns, ModelSettings model)
    {
        (model.SeebeckVPerK, model.ResistanceOhm) = (_start.SeebeckVPerK, _start.ResistanceOhm);
        (model.RefFlowKgS, model.CoolantJPerKgK) = (_start.RefFlowKgS, _start.CoolantJPerKgK);
        model.TegKPerW = _start.TegKPerW * Exp(unknowns[0]);
        model.HotKPerW = _start.HotKPerW * Exp(unknowns[1]);
        var (coldKPerW, filmShare) = (_start.ColdKPerW * Exp(unknowns[2]), _design.Cold.Source is FlowingSource ? Logistic(unknowns[3] + 2) : 0);
        (model.ColdKPerW, model.ColdFilmKPerW) = (coldKPerW * (1 - filmShare), coldKPerW * filmShare);
        model.FilmExponent = 2 * Logistic(unknowns[4] - 1);
        if (_design.Hot.Source is FlowingSource stream)
        {
            (model.HotRefFlowKgS, model.HotFluidJPerKgK) = (_nominal.HotFlowKgS.GetValueOrDefault(), stream.AtInlet.HeatJPerKgK);
            (model.HotFilmShare, model.HotFilmExponent) = (Logistic(unknowns[5] + 1), 2 * Logistic(unknowns[6] - 1));
        }

        if (unknowns.Count > ThermalUnknowns)
        {
            model.RefInletC = _start.RefInletC;
            (model.SeebeckPerK, model.ResistancePerK) = (MostSlopePerK * Tanh(unknowns[7]), MostSlopePerK * Tanh(unknowns[8]));
        }
    }

    private Vector<double> Residuals(Vector<double> unknowns, IReadOnlyList<OperatingPoint> points)
    {
        var parameters = new ModelSettings();
        Apply(unknowns, parameters);

        // A weak pull towards the first guess settles whatever the points leave open.
        var residuals = unknowns.Select(unknown => 0.3 * unknown).ToList();
        var loadScale = unknowns.Count > ThermalUnknowns ? LoadScaleWithSlopes : LoadScale;
        foreach (var point in points)
        {
            var model = Solve(parameters, point.Conditions);

            // The worst point is what is judged, so a large error in power counts as its square.
            var powerError = (model.PowerW / point.PowerW - 1) / PowerScale;
            residuals.Add(powerError * Sqrt(1 + Square(powerError / 3)));
            residuals.Add((model.EffectiveOhm * point.CurrentA / point.VoltageV - 1) / loadScale);
            residuals.Add((model.RejectedHeatW / point.HeatOutW - 1) / HeatScale);
            residuals.Add((Kelvin(model.HotJunctionC) - point.HotJunctionK) / point.Conditions.DifferenceK / JunctionScale);
        }

        return Vector<double>.Build.DenseOfEnumerable(residuals);
    }
}
