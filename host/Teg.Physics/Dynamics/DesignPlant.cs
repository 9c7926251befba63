using Teg.Physics.Network;
using Teg.Physics.Parts;
using Teg.Physics.Parts.Exchangers;
using Teg.Physics.Parts.Sources;

namespace Teg.Physics.Dynamics;

/// <summary>A design's full model, run through time by implicit Euler steps.</summary>
internal sealed class DesignPlant : IThermalPlant
{
    /// <summary>Stands for the flow of a cold side that has no stream. A multiple of it scales the wind.</summary>
    private const double PassiveFlowKgS = 1e-3;

    private const double LongestStepS = 1;
    private const int MaxSubsteps = 200;

    // Correlations cost more than a step, and what they depend on changes slowly.
    private const double RefreshS = 1;
    private const double RefreshFlowChange = 1e-3;

    private readonly Generator _generator;
    private readonly ThermalInputs _nominal;
    private Conditions _refreshedAt;
    private double _sinceRefreshS = RefreshS;
    private double _lostMl;

    /// <summary>Starts with everything at the cold inlet's temperature.</summary>
    public DesignPlant(DesignFile design)
    {
        _generator = new Generator(design);
        _nominal = NominalInputs(design);
        _generator.Fill(_generator.Conditions.ColdInK, _generator.Conditions.ColdInK);
    }

    public double EmfV => _generator.EmfV;

    public double ResistanceOhm => _generator.ResistanceOhm;

    public double HotJunctionC => Celsius(_generator.HottestK);

    public double ColdJunctionC => Celsius(_generator.ColdJunctionK);

    public double HotOutC => Celsius(_generator.HotOutK);

    public double ColdOutC => Celsius(_generator.ColdOutK);

    public double RejectedHeatW => _generator.SumOfStages(stage => stage.Cold.FilmHeatW);

    /// <summary>Share of the first stage's wick that holds water; 1 without a wick.</summary>
    public double Wetness => _generator.Stages[0].Cold.Wetness;

    /// <summary>Flows are those of the whole generator.</summary>
    public static ThermalInputs NominalInputs(DesignFile design) => new(
        design.Hot.Source.InletC,
        design.Cold.Source.InletC,
        (design.Cold.Source as FlowingSource)?.MassFlowKgS * design.Layout.Copies ?? PassiveFlowKgS,
        (design.Hot.Source as FlowingSource)?.MassFlowKgS * design.Layout.Layers);

    public void Advance(double elapsedS, double currentA, in ThermalInputs inputs)
    {
        if (elapsedS <= 0)
        {
            return;
        }

        var now = Apply(inputs);
        var steps = (int)Min(MaxSubsteps, Ceiling(elapsedS / LongestStepS));
        for (var step = 0; step < steps; step++)
        {
            _sinceRefreshS += elapsedS / steps;
            var refresh = _sinceRefreshS >= RefreshS
                || Abs(now.HotFlow - _refreshedAt.HotFlow) + Abs(now.ColdFlow - _refreshedAt.ColdFlow) > RefreshFlowChange;
            if (refresh)
            {
                (_sinceRefreshS, _refreshedAt) = (0, now);
            }

            _generator.Step(currentA, steps / elapsedS, refresh);
            AdvanceWicks(elapsedS / steps);
        }
    }

    /// <summary>A leaking wick's reservoir is full again in the steady state.</summary>
    public void Settle(double currentA, in ThermalInputs inputs)
    {
        (_refreshedAt, _lostMl) = (Apply(inputs), 0);
        _generator.Settle(currentA);
    }

    public IThermalPlant Copy()
    {
        var copy = new DesignPlant(_generator.Design) { _refreshedAt = _refreshedAt, _sinceRefreshS = _sinceRefreshS, _lostMl = _lostMl };
        copy._generator.CopyFrom(_generator);
        return copy;
    }

    private Conditions Apply(in ThermalInputs inputs) => _generator.Conditions = new Conditions(
        Kelvin(inputs.HotInC), Kelvin(inputs.ColdInC), Max(0, inputs.HotFlowKgS / _nominal.HotFlowKgS ?? 1), Max(0, inputs.ColdFlowKgS / _nominal.ColdFlowKgS));

    // The wick is fed at its capillary limit while there is water, and its wet share evaporates: stored ds/dt = fed - s heat.
    private void AdvanceWicks(double stepS)
    {
        if (_generator.Design.Cold.Exchanger is not WickSink sink)
        {
            return;
        }

        _lostMl += sink.LeakMlPerH / 3600 * stepS;
        var fedW = _lostMl < sink.ReservoirMl ? sink.Wick.CapillaryLimitW : 0;
        var storedW = sink.Wick.StoredJ(_generator.Design.ColdAreaM2) / stepS;
        foreach (var stage in _generator.Stages)
        {
            stage.Cold.Wetness = Min(1, (storedW * stage.Cold.Wetness + fedW) / (storedW + Max(0, stage.Cold.HeatW)));
        }
    }
}
