namespace Teg.Physics.Parts.Sources;

[Description("Exhaust of a four-stroke engine, whose flow follows its speed. The work against back-pressure is charged to net power.")]
internal sealed record EngineExhaust : FlowingSource
{
    [Description("Engine speed."), Range(50, 30000)]
    public required double EngineRpm { get; init; }

    [Description("Swept volume."), Range(0.005, 30000)]
    public required double DisplacementL { get; init; }

    [Description("Share of the exhaust that passes one layer of the generator."), Range(1e-3, 1)]
    public double Share { get; init; } = 1;

    [Description("Mass of gas per swept volume: about 1.2 at full throttle, less at part load."), Range(0.05, 10)]
    public double ChargeKgPerM3 { get; init; } = 1.2;

    // One intake stroke for every two turns.
    internal override double MassFlowKgS => Share * ChargeKgPerM3 * DisplacementL * EngineRpm / 2 * LPerMin;
}
