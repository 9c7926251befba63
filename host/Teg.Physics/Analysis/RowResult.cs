namespace Teg.Physics.Analysis;

/// <summary>One row of modules, over all the layers of its stage. Stages and rows count from 1, along the hot stream.</summary>
public sealed record RowResult(int Stage, int Row, double HotJunctionC, double ColdJunctionC, double VoltageV, double CurrentA, double PowerW);
