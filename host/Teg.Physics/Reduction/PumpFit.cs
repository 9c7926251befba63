using Teg.Model.Settings;
using Teg.Physics.Network;

namespace Teg.Physics.Reduction;

/// <summary>
/// Puts a pump's true curve into the unit file's form, idle plus a cube. The best flow depends only on the
/// curve's slope, so the cube takes the true slope at the best flows, and idle makes up the level.
/// </summary>
internal static class PumpFit
{
    private const double Probe = 0.01;

    /// <param name="nominalKgS">The side's flow at the design point, through the whole generator.</param>
    public static void Fit(Generator generator, bool hotSide, double nominalKgS, IReadOnlyList<BestFlows> optima, PumpSettings into)
    {
        var side = hotSide ? generator.Design.Hot : generator.Design.Cold;
        if (side.Pump is not { } pump)
        {
            return;
        }

        double Cubed(BestFlows optimum) => Pow((hotSide ? optimum.Conditions.HotFlow : optimum.Conditions.ColdFlow) / side.MaxFlowRatio, 3);
        double TrueW(BestFlows optimum, double factor) => PumpW(generator, hotSide, optimum.Conditions, factor);
        var cubesW = optima.Select(optimum => (TrueW(optimum, 1 + Probe) - TrueW(optimum, 1 - Probe)) / (6 * Probe * Cubed(optimum))).ToList();
        var cubeW = Sqrt(Max(0, cubesW.Min()) * Max(0, cubesW.Max()));
        into.Fitted = true;
        (into.MaxFlowKgS, into.MinCommand) = (side.MaxFlowRatio * nominalKgS, pump.MinCommand);
        into.IdlePowerW = Max(0, optima.Average(optimum => TrueW(optimum, 1) - cubeW * Cubed(optimum)));
        into.MaxPowerW = into.IdlePowerW + cubeW;
    }

    private static double PumpW(Generator generator, bool hotSide, Conditions at, double factor)
    {
        generator.Conditions = hotSide ? at with { HotFlow = at.HotFlow * factor } : at with { ColdFlow = at.ColdFlow * factor };
        generator.SettleAtBestLoad();
        return (hotSide ? Hydraulics.OfHotSide(generator) : Hydraulics.OfColdSide(generator)).PumpW;
    }
}
