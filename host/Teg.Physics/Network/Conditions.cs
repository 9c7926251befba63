using Teg.Physics.Parts;

namespace Teg.Physics.Network;

/// <summary>Inlet temperatures, and flows as multiples of the design's.</summary>
internal readonly record struct Conditions(double HotInK, double ColdInK, double HotFlow = 1, double ColdFlow = 1)
{
    public double DifferenceK => HotInK - ColdInK;

    public static Conditions Nominal(DesignFile design) => new(Kelvin(design.Hot.Source.InletC), Kelvin(design.Cold.Source.InletC));
}
