namespace Teg.Simulation.Running;

/// <summary>The range over which the time between ticks is evenly spread, and where the controller's clock starts.</summary>
public sealed record TickTiming(int LeastMs = 70, int MostMs = 130, long StartMs = 0);
