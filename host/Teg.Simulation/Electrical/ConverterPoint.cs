namespace Teg.Simulation.Electrical;

/// <summary>A converter's terminals, averaged over a switching period.</summary>
public readonly record struct ConverterPoint(double InputV, double InputA, double OutputV, double OutputA)
{
    public double InputW => InputV * InputA;

    public double OutputW => OutputV * OutputA;
}
