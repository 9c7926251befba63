using System;
using Teg.Model.Json;
using Teg.Model.Settings;
using Teg.Model.Thermoelectric;

namespace Teg.Firmware.SelfTest;

/// <summary>Runs the model and two closed loops, with no hardware, and prints each figure with the range that it must lie in.</summary>
public sealed class SelfTestReport
{
    private int _failures;

    /// <returns>True if every figure is in range.</returns>
    public bool Run()
    {
        var oven = ReferenceUnits.Oven();
        var model = new ReducedModel(oven.Model) { HotInC = 265, ColdInC = 8 };
        model.SolveOptimum();
        Check("oven_p_max_w", model.PowerW, 79 * 0.96, 79 * 1.04);
        Check("oven_r_eff_ohm", model.EffectiveOhm, 41, 42);

        var search = new FlowSearch(model, oven.Pump);
        search.Run();
        Check("oven_best_flow_kg_s", search.BestCommand * oven.Pump.MaxFlowKgS, 0.078, 0.084);

        var matched = ReferenceUnits.Matched();
        model = new ReducedModel(matched.Model) { HotInC = 180, ColdInC = 20 };
        model.SolveOptimum();
        Check("matched_r_eff_ohm", model.EffectiveOhm, 0.92, 0.94);

        CheckLoop("oven", oven, 265, 8);
        CheckLoop("matched", matched, 180, 20);
        Console.WriteLine(_failures == 0 ? "self-test passed" : "self-test FAILED");
        return _failures == 0;
    }

    private void CheckLoop(string name, UnitSettings unit, double hotInC, double coldInC)
    {
        var loop = new SmallLoop(unit, hotInC, coldInC);
        loop.Run(60);
        Check(name + "_share_of_optimum", loop.Run(60) / loop.OptimumW, 0.998, 1.001);
        Check(name + "_fault_bits", (int)loop.Controller.Outputs.Faults, 0, 0);
    }

    private void Check(string name, double value, double least, double most)
    {
        var inRange = !double.IsNaN(value) && value >= least && value <= most;
        _failures += inRange ? 0 : 1;
        Console.WriteLine(
            name + " " + JsonNumber.Format(value, 10) + (inRange ? " ok" : " FAILED") + " (" + JsonNumber.Format(least, 6) + " to " + JsonNumber.Format(most, 6) + ")");
    }
}
