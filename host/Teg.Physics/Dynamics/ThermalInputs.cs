namespace Teg.Physics.Dynamics;

/// <summary>What the world presents to a generator. A null hot flow means the plant's nominal one.</summary>
public readonly record struct ThermalInputs(double HotInC, double ColdInC, double ColdFlowKgS, double? HotFlowKgS = null);
