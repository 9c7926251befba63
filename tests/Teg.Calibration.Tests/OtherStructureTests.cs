using Teg.Physics;

namespace Teg.Calibration.Tests;

/// <summary>Plants of many stages, with temperature-dependent materials and losses, fitted by the three-mass model.</summary>
public class OtherStructureTests
{
    [Theory]
    [InlineData("oven-gen1", false)]
    [InlineData("oven-gen2", false)]
    [InlineData("oven-gen2", true)]
    [InlineData("oven-flat-legs", false)]
    [InlineData("oven-flat-legs", true)]
    [InlineData("liquid-tellg", false)]
    [InlineData("liquid-tellg", true)]
    [InlineData("exhaust-pins-jets", false)]
    public void Power_and_load_are_predicted_outside_the_log(string preset, bool settled)
    {
        var design = Design.Preset(preset);
        var (truth, nominal) = (design.Reduce().Unit, design.NominalInputs);

        // The rig keeps the hot side at its nominal flow.
        truth.HotPump.Fitted = false;
        var (spanK, ohm) = (nominal.HotInC - nominal.ColdInC, truth.Model.ResistanceOhm);
        var rig = new Rig(truth, thermal: design.CreatePlant()) { StepS = 1 };

        // The log keeps to 80-95 % of the nominal temperature difference and 60-130 % of the flow.
        Rig.Setting Script(double timeS) => new(
            nominal.ColdInC + spanK * (0.875 + 0.075 * Math.Sin(timeS / 170)), nominal.ColdInC,
            ohm * Rig.Exercise(timeS).LoadOhm / 37, nominal.ColdFlowKgS * (0.2 + 10 * Rig.Exercise(timeS).FlowKgS));
        var log = settled ? rig.Settled(Enumerable.Range(0, 45).Select(k => Script(107 * k)), 900) : rig.Run(2400, 3, Script);
        var prior = Rig.Mistaken(truth, 1);
        var unit = Calibrator.Fit(log, prior).Shown().ApplyTo(prior);

        rig.AssertPredictedBy(unit, nominal.ColdInC + 1.05 * spanK, nominal.ColdInC, 1.5 * nominal.ColdFlowKgS);
        rig.AssertPredictedBy(unit, nominal.ColdInC + 0.7 * spanK, nominal.ColdInC, 0.5 * nominal.ColdFlowKgS);
        rig.AssertPredictedBy(unit, nominal.HotInC, nominal.ColdInC + 0.05 * spanK, nominal.ColdFlowKgS);
    }
}
