using Teg.Firmware.Core.Sensing;
using Teg.Model.Settings;

namespace Teg.Firmware.Core.Tracking;

/// <summary>
/// Turns a wanted generator voltage into a duty. The ideal relation is only the first guess: losses, diode drops and
/// discontinuous conduction are all taken up by one measured ratio of true to ideal voltage.
/// </summary>
internal sealed class DutyLoop(Installation unit, ElectricalSensors sensors)
{
    public const double ConductingSag = 0.005;

    // Losses only raise the ratio, so one under 1 means discontinuous conduction, the more surely the lower it is.
    private const double DiscontinuousRatio = 0.97;
    private const double GainPerRatio = 60;
    private const double LightSag = 0.25;
    private const double LeastRatio = 0.02;
    private const double MostRatio = 3;
    private const double LagS = 0.4;

    // Stable with a whole tick of delay in the converter; the lower one does not ring with the perturbation either.
    private const double MostWeight = 0.55;
    private const double MostWeightNearTarget = 0.15;
    private const double LargeStepShare = 0.04;
    private const double SettleS = 0.15;
    private const double SlowTickS = 0.25;

    public double Duty;
    public double Ratio = 1;

    /// <summary>The voltage that the duty should give.</summary>
    public double TargetV;

    /// <summary>The share of the EMF by which <see cref="TargetV"/> lies under it; also the share of the short-circuit current.</summary>
    public double Sag;

    /// <summary>+1 where the duty is held at its maximum, -1 at its minimum, otherwise 0.</summary>
    public int Rail;

    private double _idealV;
    private double _stepFromV;
    private double _settleS;

    public bool Settling => _settleS > 0;

    public void Begin(double presentV)
    {
        Ratio = 1;
        TargetV = presentV;
    }

    /// <summary>The generator voltage of a lossless converter at a duty above 0.</summary>
    public double IdealV(double duty) => unit.Settings.Converter.Topology switch
    {
        Topology.Buck => sensors.BatteryV / duty,
        Topology.Boost => sensors.BatteryV * (1 - duty),
        _ => sensors.BatteryV * (1 - duty) / duty,
    };

    /// <summary>The converter was off, so the next samples will not show the duty.</summary>
    public void Unsettle()
    {
        _settleS = SettleS;
        _stepFromV = sensors.TegV;
    }

    /// <summary>Corrects the ratio from a sample taken at the last duty.</summary>
    public void Trim(double measuredSag)
    {
        var v = sensors.TegV;
        if (_settleS > 0)
        {
            // Slow ticks leave no time to wait, so there a sample counts once it has made most of the step.
            _settleS -= unit.StepS;
            if (unit.StepS < SlowTickS || Bound.Size(v - TargetV) > 0.4 * Bound.Size(_stepFromV - TargetV))
            {
                return;
            }
        }

        if (Ratio < DiscontinuousRatio && Sag < LightSag && measuredSag < LightSag)
        {
            TrimDiscontinuous(measuredSag);
            return;
        }

        // Without current the generator sits at its EMF, which shows only that the ratio is no lower.
        if (_idealV > 0 && (measuredSag > ConductingSag || v > TargetV))
        {
            var weight = unit.StepS / (unit.StepS + LagS);
            var error = v / _idealV - Ratio;
            var mostWeight = error > LargeStepShare * Ratio || error < -LargeStepShare * Ratio ? MostWeight : MostWeightNearTarget;
            Ratio += (weight < mostWeight ? weight : mostWeight) * error;
            Ratio = Ratio < LeastRatio ? LeastRatio : Ratio > MostRatio ? MostRatio : Ratio;
        }
    }

    /// <param name="sag">From 0 to below 1.</param>
    /// <param name="emfV">Above 0.</param>
    public void Aim(double sag, double emfV)
    {
        var inV = emfV * (1 - sag) / Ratio;
        var outV = sensors.BatteryV;
        var topology = unit.Settings.Converter.Topology;
        Set(topology == Topology.Buck ? outV / inV : topology == Topology.Boost ? 1 - inV / outV : outV / (inV + outV), emfV);
    }

    public void Set(double duty, double emfV)
    {
        var converter = unit.Settings.Converter;
        Rail = duty > converter.MaxDuty ? 1 : duty < converter.MinDuty ? -1 : 0;
        Duty = Rail > 0 ? converter.MaxDuty : Rail < 0 ? converter.MinDuty : duty;
        _idealV = IdealV(Duty);
        var stepV = Ratio * _idealV - TargetV;
        if (stepV > LargeStepShare * emfV || stepV < -LargeStepShare * emfV)
        {
            Unsettle();
        }

        TargetV += stepV;
        Sag = TargetV < emfV ? 1 - TargetV / emfV : 0;
    }

    // At light load the inductor runs dry and the current goes as the square of the duty, while the voltage hardly answers.
    private void TrimDiscontinuous(double measuredSag)
    {
        var gain = 0.5 / Bound.AtLeast(Bound.AtLeast(Sag, measuredSag), 2 * ConductingSag);
        var error = (Sag - Bound.AtLeast(measuredSag, 0)) * Bound.AtMost(gain, 1 + GainPerRatio * (DiscontinuousRatio - Ratio));
        var leverage = unit.Settings.Converter.Topology == Topology.Boost ? Bound.AtMost(Duty / (1 - Duty), 1) : 1;
        Ratio = Bound.AtLeast(Ratio * (1 + Bound.AtMost(unit.StepS / (unit.StepS + LagS), 0.5 * MostWeight) * leverage * error), LeastRatio);
    }
}
