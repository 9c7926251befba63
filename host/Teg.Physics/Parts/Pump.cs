namespace Teg.Physics.Parts;

[Description("A pump or fan whose power is charged to net power and whose speed the firmware sets.")]
internal sealed record Pump : Part
{
    [Description("Hydraulic over electrical power; 1 counts hydraulic power only."), Range(0.001, 1)]
    public required double Efficiency { get; init; }

    [Description("Electrical power that does not depend on speed."), Range(0, 1e5)]
    public double IdlePowerW { get; init; }

    [Description("Pressure lost in hoses and fittings at loop_flow_kg_s; it goes as the square of flow."), Range(0, 1e7)]
    public double LoopDropPa { get; init; }

    [Description("Flow through one layer at which loop_drop_pa holds."), Range(1e-7, 1e4)]
    public double? LoopFlowKgS { get; init; }

    [Description("Flow through one layer at full speed; by default twice the design's flow."), Range(1e-7, 1e4)]
    public double? MaxFlowKgS { get; init; }

    [Description("The lowest share of full speed at which it may run."), Range(0.02, 1)]
    public double MinCommand { get; init; } = 0.15;

    internal double LoopPa(double flowKgS) => LoopDropPa * Square(flowKgS / LoopFlowKgS ?? 0);

    internal override string? FindConflict() => LoopDropPa > 0 && LoopFlowKgS == null ? "loop_flow_kg_s is needed with loop_drop_pa" : null;
}
