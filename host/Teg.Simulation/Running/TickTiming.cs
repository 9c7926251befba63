namespace Teg.Simulation.Running;

/// <summary>Ticks come an evenly random <paramref name="LeastMs"/> to <paramref name="MostMs"/> apart, on a clock that starts at <paramref name="StartMs"/>.</summary>
public sealed record TickTiming(int LeastMs = 70, int MostMs = 130, long StartMs = 0);
