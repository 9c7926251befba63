using Teg.Firmware.Tests.Support;
using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Simulation.Heat;
using Teg.Simulation.Plants;
using Teg.Simulation.Running;

namespace Teg.Firmware.Tests;

public class PublishedResultTests
{
    [Fact]
    public void The_oven_at_its_published_flow_gives_79_W()
    {
        var unit = Units.Oven().With(fixedFlow => fixedFlow.Pump.Fitted = false);
        var rig = new Rig(new Plant(unit, HeatProfile.Steady(265, 8), Rig.Usual).StartCold());
        var grossW = rig.Run(1200).Loop.Run(300).MeanGrossW;
        TestContext.Current.TestOutputHelper.WriteLine($"{grossW:F2} W");
        Near.Relative(79, grossW, 0.04);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_measured_road_trace_holds_99_5_of_a_controller_that_knows_the_plant(bool gasFlowVaries)
    {
        var profile = TraceFile.Read(Repo.PublicData("pems-exhaust.csv"), options: null, coldInC: 20).Profile;
        var unit = gasFlowVaries ? Units.Oven() : Units.Oven().With(bare =>
            bare.Model.HotRefFlowKgS = bare.Model.HotMassJPerK = bare.Model.ColdMassJPerK = bare.Model.CoolantMassJPerK = 0);
        var rig = new Rig(new Plant(unit, profile, Rig.Usual).StartAtOptimum());
        var best = AllKnowingController.Run(new Plant(unit, profile, Rig.Usual with { PwmSteps = 0 }).StartAtOptimum(), profile.DurationS);
        var shares = new Shares();
        shares.Add(rig, rig.Loop.Run(profile.DurationS).NetWh / best.NetWh);
        shares.AssertAtLeast(0.995);
    }

    // Plain perturb-and-observe ends at a load equal to the internal resistance; holding that load exactly is its best case.
    [Fact]
    public void At_ZT_1_and_matched_thermal_resistances_it_beats_the_instantaneous_peak_by_4_percent()
    {
        var unit = Units.Sized(Topology.Boost, 1, 1, 3.6 * 3.6 / 0.93, pumped: false);
        Near.Relative(0.62, unit.Model.ResistanceOhm, 1e-6);
        var rig = new Rig(Rig.Steady(unit));
        var estimatesOhm = new List<double>();
        var trackedW = rig.Run(1200).Loop.Run(600, _ => estimatesOhm.Add(rig.Core.Estimates.Value[Estimates.EffectiveOhm])).MeanGrossW;

        var thermal = rig.Plant.Thermal.Copy();
        for (var step = 0; step < 3000; step++)
        {
            thermal.Advance(1, thermal.EmfV / (2 * thermal.ResistanceOhm), rig.Plant.Inputs);
        }

        var gain = trackedW / (thermal.EmfV * thermal.EmfV / (4 * thermal.ResistanceOhm)) - 1;
        var effectiveOhm = estimatesOhm.Average();
        TestContext.Current.TestOutputHelper.WriteLine($"{effectiveOhm:F3} ohm, {gain:P2} more");
        Near.Relative(0.93, effectiveOhm, 0.03);
        Assert.InRange(gain, 0.035, 0.045);
    }
}
