using Teg.Common;
using Teg.Model.Settings;
using Teg.Model.Thermoelectric;

namespace Teg.Model.Tests;

public class ReducedModelTests
{
    private static ModelSettings Generator(double resistanceOhm, double zt, double outsideRatio, double hotShare, double meanC) => new()
    {
        ResistanceOhm = resistanceOhm,
        TegKPerW = 2,
        SeebeckVPerK = Math.Sqrt(zt * resistanceOhm / (2 * (meanC + 273.15))),
        HotKPerW = 2 * outsideRatio * hotShare,
        ColdKPerW = 2 * outsideRatio * (1 - hotShare),
        RefFlowKgS = 100,
    };

    // Wojtas, ETH Diss. 21783, table 3.1.
    [Theory]
    [InlineData(1, 1, 0.93)]
    [InlineData(0.2, 1, 0.68)]
    [InlineData(1, 20, 1.21)]
    public void The_best_load_is_the_published_effective_resistance(double zt, double outsideRatio, double publishedOhm)
    {
        var model = new ReducedModel(Generator(0.62, zt, outsideRatio, 0.5, 45)) { HotInC = 70, ColdInC = 20 };
        model.SolveOptimum();
        Assert.Equal(publishedOhm, model.EffectiveOhm, 0.005);
    }

    [Fact]
    public void The_optimum_is_the_exact_one_for_any_unit_with_ZT_up_to_1()
    {
        var random = new Random(1);
        for (var unit = 0; unit < 200; unit++)
        {
            var (coldC, riseK) = (random.NextDouble() * 100 - 20, 5 + random.NextDouble() * 700);
            var outsideRatio = 0.1 * Math.Pow(200, random.NextDouble());
            var parameters = Generator(0.01 * Math.Pow(1e4, random.NextDouble()), unit % 2 == 0 ? 1 : random.NextDouble(), outsideRatio, unit % 5 / 4.0, coldC + riseK / 2);
            var model = new ReducedModel(parameters) { HotInC = coldC + riseK, ColdInC = coldC };
            model.SolveOptimum();

            var exact = new ExactGenerator(parameters, model.HotInC, model.ColdInC, parameters.RefFlowKgS);
            var bestOhm = exact.BestLoadOhm();
            Near.Relative(bestOhm, model.EffectiveOhm, 0.002, $"load of unit {unit}");
            Near.Relative(exact.PowerW(bestOhm), model.PowerW, 1e-4, $"power of unit {unit}");
        }
    }

    // Zaher, McMaster University, 2017: 79 W and 3.9 kW measured. The preset's conductances were fitted to them.
    [Fact]
    public void The_oven_gives_its_published_power_and_heat()
    {
        var optimum = UnitOptimum.Solve(UnitFile.Preset("oven"), 265, 8, 0.07);
        Near.Relative(79, optimum.PMaxW, 0.04);
        Near.Relative(3900, optimum.HeatW, 0.06);
    }

    [Theory]
    [InlineData(265)]
    [InlineData(120)]
    [InlineData(20)]
    public void No_flow_gives_more_net_power_than_the_best(double hotC)
    {
        var oven = UnitFile.Preset("oven");
        var best = UnitOptimum.Solve(oven, hotC, 8);
        Assert.InRange(best.BestFlowKgS, 0.15 * 0.14, 0.14);
        for (var command = 0.15; command <= 1; command += 0.01)
        {
            Assert.True(UnitOptimum.Solve(oven, hotC, 8, command * 0.14).NetPowerW <= best.NetPowerW + 1e-4, $"command {command}");
        }
    }

    [Fact]
    public void A_stopped_pump_or_a_cold_source_gives_finite_values()
    {
        var model = new ReducedModel(UnitFile.Preset("oven").Model) { HotInC = 5, ColdInC = 20 };
        model.SetFlow(0);
        model.SolveOptimum();
        Assert.Equal(0, model.PowerW);
        Assert.InRange(model.HotJunctionC, 5, 20);
    }
}
