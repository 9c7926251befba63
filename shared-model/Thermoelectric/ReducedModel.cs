using System;
using Teg.Model.Settings;

namespace Teg.Model.Thermoelectric;

/// <summary>
/// Ioffe's generator between two heat exchangers, thermally settled. Set the conditions, solve, and read
/// the fields; one long-lived object with fields costs the interpreter far less than returned structs.
/// </summary>
public sealed class ReducedModel
{
    public const double ZeroCelsiusK = 273.15;

    // Each step cuts the error in current about tenfold.
    private const int OptimumSteps = 4;

    // Stands in for a stopped pump, whose resistance would be a division by zero.
    private const double LeastFlowShare = 1e-3;

    public readonly ModelSettings Parameters;

    public double HotInC;
    public double ColdInC;

    /// <summary>From the hot inlet to the hot junction, at the last hot flow set.</summary>
    public double HotSideKPerW;

    /// <summary>From the cold junction to the cold inlet, at the last flow set.</summary>
    public double ColdSideKPerW;

    public double CurrentA;
    public double VoltageV;
    public double PowerW;
    public double HotJunctionC;
    public double ColdJunctionC;

    /// <summary>What pumped heat adds to the source resistance once the junctions have settled.</summary>
    public double PeltierOhm;

    // How far each side's resistance falls for a unit rise in the logarithm of its flow.
    private double _coldSlopeKPerW;
    private double _hotSlopeKPerW;

    // As at the last solve.
    private double _determinant = 1;
    private double _seebeck;
    private double _ohm;

    public ReducedModel(ModelSettings parameters)
    {
        Parameters = parameters;
        _ohm = parameters.ResistanceOhm;
        HotSideKPerW = parameters.HotKPerW;
        SetFlow(parameters.RefFlowKgS);
    }

    /// <summary>The settled source resistance at the solved current; at the optimum it is the best load.</summary>
    public double EffectiveOhm => Parameters.ResistanceAt(0.5 * (HotInC + ColdInC)) + PeltierOhm;

    public double OpenCircuitV =>
        Parameters.SeebeckAt(0.5 * (HotInC + ColdInC)) * (HotInC - ColdInC) * Parameters.TegKPerW / (Parameters.TegKPerW + HotSideKPerW + ColdSideKPerW);

    /// <summary>Heat given to the coolant at the solved current.</summary>
    public double RejectedHeatW =>
        (HotJunctionC - ColdJunctionC) / Parameters.TegKPerW
        + CurrentA * (_seebeck * (ColdJunctionC + ZeroCelsiusK) + 0.5 * _ohm * CurrentA);

    /// <summary>The rise in voltage for each kelvin at the hot inlet, at the solved current.</summary>
    public double VoltsPerHotK => _seebeck * (1 - ColdSideKPerW * _seebeck * CurrentA) / _determinant;

    /// <summary>The slope of power against the logarithm of coolant flow, at the solved current.</summary>
    public double ColdFlowGainW => _seebeck * CurrentA * RejectedHeatW * _coldSlopeKPerW * (1 + HotSideKPerW * _seebeck * CurrentA) / _determinant;

    /// <summary>The same for hot-side flow.</summary>
    public double HotFlowGainW => VoltsPerHotK * CurrentA * (RejectedHeatW + PowerW) * _hotSlopeKPerW;

    public void SetFlow(double flowKgS)
    {
        var p = Parameters;
        var flow = flowKgS > LeastFlowShare * p.RefFlowKgS ? flowKgS : LeastFlowShare * p.RefFlowKgS;
        var filmKPerW = p.ColdFilmKPerW * Math.Pow(p.RefFlowKgS / flow, p.FilmExponent);
        var warmingKPerW = 0.5 / (flow * p.CoolantJPerKgK);
        ColdSideKPerW = p.ColdKPerW + filmKPerW + warmingKPerW;
        _coldSlopeKPerW = p.FilmExponent * filmKPerW + warmingKPerW;
    }

    /// <summary>Has no effect where the reference hot flow is unknown.</summary>
    public void SetHotFlow(double flowKgS)
    {
        var p = Parameters;
        var flow = flowKgS > LeastFlowShare * p.HotRefFlowKgS ? flowKgS : LeastFlowShare * p.HotRefFlowKgS;
        var filmFactor = p.HotRefFlowKgS > 0 ? Math.Pow(p.HotRefFlowKgS / flow, p.HotFilmExponent) : 1;
        HotSideKPerW = p.HotKPerW * (1 - p.HotFilmShare + p.HotFilmShare * filmFactor);
        _hotSlopeKPerW = p.HotKPerW * p.HotFilmShare * filmFactor * p.HotFilmExponent;
    }

    /// <summary>The settled state at one current. Both heat balances are linear in the junctions, so this is exact.</summary>
    public void Solve(double currentA)
    {
        var p = Parameters;
        var seebeck = _seebeck = p.SeebeckPerK == 0 ? p.SeebeckVPerK : p.SeebeckAt(0.5 * (HotInC + ColdInC));
        _ohm = p.ResistancePerK == 0 ? p.ResistanceOhm : p.ResistanceAt(0.5 * (HotInC + ColdInC));
        var dropV = _ohm * currentA;
        var hotK = HotSideKPerW;
        var coldK = ColdSideKPerW;
        var hotRatio = hotK / p.TegKPerW;
        var coldRatio = coldK / p.TegKPerW;

        // (a + hotRatio) Th - hotRatio Tc = hotDrive;  (b + coldRatio) Tc - coldRatio Th = coldDrive
        var a = 1 + hotK * seebeck * currentA;
        var b = 1 - coldK * seebeck * currentA;
        var hotDrive = HotInC + ZeroCelsiusK + 0.5 * hotK * dropV * currentA;
        var coldDrive = ColdInC + ZeroCelsiusK + 0.5 * coldK * dropV * currentA;
        var determinant = a * b + hotRatio * b + coldRatio * a;

        // Only a current far beyond short circuit gets here; there is no settled state for it.
        if (determinant < 0.01)
        {
            determinant = 0.01;
        }

        var hot = (hotDrive * (b + coldRatio) + hotRatio * coldDrive) / determinant;
        var cold = (coldDrive * (a + hotRatio) + coldRatio * hotDrive) / determinant;
        var peltierOhm = seebeck * (b * hotK * (seebeck * hot - dropV) + a * coldK * (seebeck * cold + dropV)) / determinant;

        _determinant = determinant;
        CurrentA = currentA;
        VoltageV = seebeck * (hot - cold) - dropV;
        PowerW = VoltageV * currentA;
        HotJunctionC = hot - ZeroCelsiusK;
        ColdJunctionC = cold - ZeroCelsiusK;
        PeltierOhm = peltierOhm > 0 ? peltierOhm : 0;
    }

    /// <summary>
    /// One Newton step towards V = Reff I from the last solved state. From zero current it gives the
    /// textbook Voc / (2 Reff); the device takes one step a tick.
    /// </summary>
    public void StepTowardsOptimum()
    {
        var nextA = 0.5 * (CurrentA + VoltageV / (_ohm + PeltierOhm));
        Solve(nextA > 0 ? nextA : 0);
    }

    /// <summary>The settled maximum-power point; zero current where the hot inlet is the colder.</summary>
    public void SolveOptimum()
    {
        Solve(0);
        for (var step = 0; step < OptimumSteps; step++)
        {
            StepTowardsOptimum();
        }
    }
}
