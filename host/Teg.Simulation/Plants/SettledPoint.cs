namespace Teg.Simulation.Plants;

/// <summary>A steady state of the plant.</summary>
/// <param name="PeltierOhm">What pumped heat adds to the source resistance once the junctions have settled.</param>
public readonly record struct SettledPoint(
    double VoltageV, double CurrentA, double PumpCommand, double HotPumpCommand, double PumpW, double PeltierOhm, double HotJunctionC)
{
    public double GrossW => VoltageV * CurrentA;

    public double NetW => GrossW - PumpW;
}
