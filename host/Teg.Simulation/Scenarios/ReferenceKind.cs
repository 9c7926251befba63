namespace Teg.Simulation.Scenarios;

/// <summary>What a share is a share of.</summary>
public enum ReferenceKind
{
    SettledOptimum,
    AllKnowingController,
}
