namespace Teg.Simulation.Scenarios;

public enum ProfileKind
{
    Steady,
    Swing,
    Steps,

    /// <summary>Made-up town traffic: bursts of hot, fast gas between idles.</summary>
    Drive,
    OvenDay,
    Points,
    File,
}
