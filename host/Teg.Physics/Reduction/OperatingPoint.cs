using Teg.Physics.Network;

namespace Teg.Physics.Reduction;

/// <summary>The full model at its best load.</summary>
internal sealed record OperatingPoint(Conditions Conditions, double PowerW, double VoltageV, double CurrentA, double HotJunctionK, double HeatOutW)
{
    public static OperatingPoint Solve(Generator generator, Conditions conditions)
    {
        generator.Conditions = conditions;
        generator.SettleAtBestLoad();
        return new OperatingPoint(conditions, generator.PowerW, generator.VoltageV, generator.CurrentA, generator.HotJunctionK, generator.HeatOutW);
    }
}
