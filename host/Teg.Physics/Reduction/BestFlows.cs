using Teg.Physics.Analysis;
using Teg.Physics.Network;
using Teg.Physics.Parts;

namespace Teg.Physics.Reduction;

/// <summary>The flows, within the pumps' ranges, that give the full model the most net power.</summary>
internal sealed record BestFlows(Conditions Conditions, double NetW)
{
    public static BestFlows Find(Generator generator, Conditions start)
    {
        var (hot, cold, best) = (generator.Design.Hot, generator.Design.Cold, start);

        // Each flow moves the other's optimum only a little.
        for (var round = 0; round < (hot.Pump != null && cold.Pump != null ? 3 : 1); round++)
        {
            best = best with { HotFlow = Search(hot, flow => NetAt(generator, best with { HotFlow = flow })) ?? best.HotFlow };
            best = best with { ColdFlow = Search(cold, flow => NetAt(generator, best with { ColdFlow = flow })) ?? best.ColdFlow };
        }

        return new BestFlows(best, NetAt(generator, best));
    }

    private static double? Search(Side side, Func<double, double> netW) =>
        side.Pump is { } pump ? GoldenSection.Maximum(netW, pump.MinCommand * side.MaxFlowRatio, side.MaxFlowRatio) : null;

    private static double NetAt(Generator generator, Conditions conditions)
    {
        generator.Conditions = conditions;
        generator.SettleAtBestLoad();
        return Hydraulics.NetPowerW(generator);
    }
}
