using Teg.Physics.Network;
using Teg.Physics.Parts;
using Teg.Physics.Parts.Sources;

namespace Teg.Physics.Analysis;

/// <summary>
/// The closed forms that follow from the open-circuit state. Every boundary condition is a driving
/// temperature difference behind an outside resistance, and both are infinite for a fixed heat with no leak.
/// </summary>
internal sealed class ThermalMatching
{
    private readonly double _openV;
    private readonly double _hotK;
    private readonly double _coldK;
    private readonly double _seebeckVPerK;
    private readonly double _resistanceOhm;
    private readonly double _tegKPerW;
    private readonly double _facesKPerW;
    private readonly double _drivingK;
    private readonly double _outsideKPerW;

    /// <param name="generator">Settled at open circuit.</param>
    public ThermalMatching(Generator generator)
    {
        var design = generator.Design;
        (_openV, _hotK, _coldK) = (generator.VoltageV, generator.HotJunctionK, generator.ColdJunctionK);
        (_seebeckVPerK, _resistanceOhm, _tegKPerW) = (generator.SeebeckVPerK, generator.ResistanceOhm, 1 / generator.ConductanceWPerK);
        _facesKPerW = 2 * design.Module.FaceKPerW / design.Layout.Modules / design.Layout.Copies;
        _drivingK = design.Hot.Source is FixedHeat heat ? heat.HeatW / heat.LeakWPerK : generator.Conditions.DifferenceK;
        _outsideKPerW = Max(0, _drivingK / generator.HeatInW - _tegKPerW);
    }

    /// <summary>What the legs' thermal resistance should be multiplied by to match everything outside the module.</summary>
    public double LegFactor => MatchedRatio * (_outsideKPerW - _facesKPerW) / _tegKPerW;

    private double MeanK => 0.5 * (_hotK + _coldK);

    private double Zt => Square(_seebeckVPerK) * _tegKPerW * MeanK / _resistanceOhm;

    private double MatchedRatio => Sqrt(1 + Zt);

    /// <summary>Power of thermally matched hardware over D^2 Ke / (4 T).</summary>
    public static double PowerFactor(double zt) => zt / Square(1 + Sqrt(1 + zt));

    /// <summary>Efficiency at the load that makes it highest, between fixed faces.</summary>
    public static double IdealEfficiency(double zt, double hotK, double coldK) => (1 - coldK / hotK) * (Sqrt(1 + zt) - 1) / (Sqrt(1 + zt) + coldK / hotK);

    public void Describe(Findings findings)
    {
        findings.Add("open_circuit_v", _openV);
        findings.Add("open_hot_junction_c", Celsius(_hotK));
        findings.Add("open_cold_junction_c", Celsius(_coldK));
        findings.Add("open_difference_k", _hotK - _coldK);
        findings.Add("seebeck_v_per_k", _seebeckVPerK);
        findings.Add("zt", Zt);
        findings.Add("teg_k_per_w", _tegKPerW);
        findings.Add("outside_k_per_w", _outsideKPerW);
        findings.Add("closed_form_load_ohm", _resistanceOhm * (1 + Zt / (1 + _tegKPerW / _outsideKPerW)));
        findings.Add("ideal_efficiency_pct", 100 * IdealEfficiency(Zt, _hotK, _coldK));

        // With next to nothing outside the module, shorter legs always give more.
        if (_outsideKPerW > 1e-4 * _tegKPerW)
        {
            findings.Add("matched_teg_k_per_w", MatchedRatio * _outsideKPerW);
            findings.Add("matched_power_w", Square(_drivingK) * PowerFactor(Zt) / (4 * MeanK * _outsideKPerW));
        }
    }
}
