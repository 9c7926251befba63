using Teg.Common;
using Teg.Telemetry;
using Teg.Web.Curves;
using Teg.Web.Tests.Support;

namespace Teg.Web.Tests;

public sealed class CurveTests
{
    private static readonly UnitInfo Oven = Units.Live(Units.Oven(1, Units.Noon));

    [Fact]
    public void On_the_settled_peak_the_fast_peak_lies_at_a_lower_voltage()
    {
        // 60 V at 1 A is the peak of a 60 ohm source; the 40 ohm source through that point has an EMF of 100 V.
        var curves = PowerCurves.Of(Units.Live(Units.Oven(1, Units.Noon, """ "v_teg":60,"i_teg":1,"r_ohm":40,"r_eff_ohm":60 """)), null);
        Assert.Equal((60, 60), Peak(curves.VoltageV, curves.SettledW));
        Assert.Equal((50, 62.5), Peak(curves.VoltageV, curves.FastW));
        Assert.Null(curves.ModelW);
    }

    [Fact]
    public void The_model_curve_peaks_where_teg_model_says()
    {
        var curves = PowerCurves.Of(Oven, PresentModel.Of(Oven));
        var optimum = UnitOptimum.Solve(UnitFile.Preset("oven"), 265, 8, 0.07);
        var (voltageV, powerW) = Peak(curves.VoltageV, curves.ModelW);
        Near.Relative(optimum.VMpp, voltageV, 0.02);
        Near.Relative(optimum.PMaxW, powerW, 0.001);
    }

    [Fact]
    public void The_best_flow_is_the_top_of_the_flow_curve()
    {
        var curve = FlowCurve.Of(Oven, PresentModel.Of(Oven));
        Near.Relative(UnitOptimum.Solve(UnitFile.Preset("oven"), 265, 8).BestFlowKgS, curve.BestFlowKgS, 0.001);
        Assert.InRange(curve.BestNetW - curve.NetW.Max(), 0, 0.01);
        Assert.Equal((0.07, 77), (curve.PresentFlowKgS, curve.PresentNetW));
    }

    [Fact]
    public void The_load_gain_is_what_a_mismatch_between_the_two_resistances_costs()
    {
        var optimum = UnitOptimum.Solve(UnitFile.Preset("oven"), 265, 8, 0.07);
        var mismatch = (optimum.REffOhm - 36.84) / (optimum.REffOhm + 36.84);
        var gain = GainEstimate.Of(Oven, PresentModel.Of(Oven));
        Near.Relative(optimum.PMaxW * mismatch * mismatch, gain.LoadGainW, 0.05);
        Near.Relative(optimum.NetPowerW, gain.PlainNetW + gain.GainW, 1e-6);
    }

    [Fact]
    public void No_gain_is_claimed_while_a_limit_holds_the_unit_back()
    {
        var floating = Units.Live(Units.Oven(1, Units.Noon, "\"state\":\"float\""));
        Assert.Null(GainEstimate.Of(floating, PresentModel.Of(floating)));
    }

    [Theory]
    [InlineData("\"hot_in_c\":null")]
    [InlineData("\"hot_in_c\":5")]
    [InlineData("\"cold_in_c\":-1e9")]
    public void There_is_no_model_without_two_believable_inlets(string readings) =>
        Assert.Null(PresentModel.Of(Units.Live(Units.Oven(1, Units.Noon, readings))));

    private static (double VoltageV, double PowerW) Peak(double[] voltages, double?[] powers) =>
        (voltages[Array.IndexOf(powers, powers.Max())], powers.Max().Value);
}
