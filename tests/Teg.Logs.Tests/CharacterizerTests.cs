using MathNet.Numerics.Distributions;
using Teg.Logs.Characterization;

namespace Teg.Logs.Tests;

public sealed class CharacterizerTests : LogTest
{
    private const double Seebeck = 0.05;
    private const double Ohm = 2;
    private const double WattsPerK = 0.6;
    private const string BenchHeader = "v_teg,i_teg,T_hot,T_cold,Qh (W)\n";

    private static readonly InstrumentErrors Exact = new(0, 0, 0, 0);

    [Theory]
    [InlineData("v_teg,i_teg\n8,0\n6,1\n2,3\n")]
    [InlineData("Load (ohm),Voltage\n2,4\n6,6\n14,7\n")]
    public void A_plain_sweep_gives_its_line(string text)
    {
        var report = Run(text);
        Assert.Equal([8, 2, 8], new[] { report.VocV, report.ROhm, report.PMaxW }.Select(value => Math.Round(value.Value, 9)));
        Assert.Equal(0.04, report.VocPlusMinusV.Value, 4);
        Assert.Empty(report.Warnings);
    }

    [Fact]
    public void All_three_methods_recover_a_module()
    {
        var report = Run(BenchHeader + Rows([40], [0, 0.25, 0.5, 0.9]));
        var zt = Seebeck * Seebeck * (273.15 + 38) / (Ohm * WattsPerK);
        foreach (var method in new[] { report.TwoPoint, report.IvPlane })
        {
            Near.Relative(Seebeck, method.SeebeckVPerK.Value, 1e-6);
            Near.Relative(Ohm, method.ROhm.Value, 1e-6);
            Near.Relative(1 / WattsPerK, method.ThermalKPerW.Value, 1e-6);
        }

        Assert.All([report.TwoPoint, report.IvPlane, report.Ratio], method => Near.Relative(zt, method.Zt.Value, 1e-6));
        Near.Relative(Math.Sqrt(0.005 * 0.005 + 2 * Math.Pow(0.5 / 40, 2)), report.TwoPoint.SeebeckVPerK.PlusMinus / Seebeck, 0.01);
        Assert.False(report.MixedConditions);
    }

    [Fact]
    public void Several_temperature_levels_are_flagged_and_fitted_as_a_plane()
    {
        var report = Run(BenchHeader + Rows([10, 20, 30, 40], [0, 0.5, 0.9]));
        Assert.True(report.MixedConditions);
        Near.Relative(Ohm, report.ROhm.Value, 1e-6);
        Near.Relative(Ohm, report.TwoPoint.ROhm.Value, 1e-6);
        Near.Relative(Seebeck * 25, report.VocV.Value, 1e-6);
    }

    [Fact]
    public void Under_fixed_heat_the_fall_in_temperature_gives_zt()
    {
        using var log = Open("v_teg,i_teg,Delta T (K)\n2,0,40\n0,0.625,25\n", null, Characterizer.Quantities);
        Near.Relative(0.6, Characterizer.Run(log, Exact, fixedHeat: true).Ratio.Zt.Value, 1e-9);
    }

    [Theory]
    [InlineData("4,1\n")]
    [InlineData("4.01,1.001\n3.99,0.999\n4,1.002\n4.02,0.998\n")]
    [InlineData("4,0.4\n3,0.3\n2,0.2\n1,0.1\n")]
    [InlineData("4.1,0.9\n3.9,0.95\n4.05,1.1\n3.95,1.05\n4,1\n")]
    public void One_operating_point_or_one_load_gives_no_resistance(string rows) => AssertRefused(() => Run("v_teg,i_teg\n" + rows),
        "one operating point");

    [Fact]
    public void Two_sweeps_in_one_file_are_flagged_without_any_temperature() =>
        Assert.True(Run("v_teg,i_teg,a,b,c\n" + Rows([40, 44], [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7])).MixedConditions);

    [Fact]
    public void Intervals_cover_the_truth_and_noise_is_not_taken_for_mixed_conditions()
    {
        var noise = new Normal(0, 0.08, new Random(7));
        var reports = Enumerable.Range(0, 200)
            .Select(_ => Run("v_teg,i_teg\n" + string.Concat(Enumerable.Range(0, 12)
                .Select(step => $"{8 - 0.6 * step + noise.Sample()},{0.3 * step}\n")), Exact)).ToList();
        Assert.InRange(reports.Count(report => Math.Abs(report.ROhm.Value - 2) < report.RPlusMinusOhm), 180, 198);
        Assert.InRange(reports.Count(report => Math.Abs(report.PMaxW.Value - 8) < report.PMaxPlusMinusW), 180, 198);
        Assert.InRange(reports.Count(report => report.MixedConditions), 0, 4);
    }

    [Fact]
    public void The_public_seebeck_run_gives_its_coefficient_and_no_resistance()
    {
        using var log = Log.Open([Repo.PublicData("seebeckCoeff_trial2_decreasingVh.csv")], null, Characterizer.Quantities);
        var report = Characterizer.Run(log, new InstrumentErrors());
        Near.Relative(0.0133, report.SeebeckVPerK.Value, 0.005);
        Assert.Null(report.ROhm);
        AssertNoted(report.Warnings, "had not settled");
    }

    /// <param name="shares">Of the short-circuit current.</param>
    private static string Rows(double[] differencesK, double[] shares) => string.Concat(
        from differenceK in differencesK
        from share in shares
        let amps = share * Seebeck * differenceK / Ohm
        let heatW = WattsPerK * differenceK + Seebeck * amps * (291.15 + differenceK) - Ohm * amps * amps / 2
        select $"{Seebeck * differenceK - Ohm * amps},{amps},{18 + differenceK},18,{heatW}\n");

    private ModuleReport Run(string text, InstrumentErrors errors = null)
    {
        using var log = Open(text, null, Characterizer.Quantities);
        return Characterizer.Run(log, errors ?? new InstrumentErrors());
    }
}
