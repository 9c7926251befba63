using Teg.Physics.Parts.Sources;

namespace Teg.Physics.Network;

/// <summary>What it costs to drive one side's flow through a generator in its present state.</summary>
/// <param name="DropPa">Across the exchangers, without the rest of the loop.</param>
/// <param name="PumpW">Electrical power of the side's pump.</param>
/// <param name="BackPressureW">Work that an engine does against the drop.</param>
internal readonly record struct Hydraulics(double DropPa, double PumpW, double BackPressureW)
{
    public double CostW => PumpW + BackPressureW;

    public static Hydraulics OfHotSide(Generator generator) =>
        Of(generator.Stages[0].Hot, generator.Stages.Sum(stage => DropAcross(stage.Hot)), generator.Design.Layout.Layers);

    public static Hydraulics OfColdSide(Generator generator) =>
        Of(generator.Stages[0].Cold, generator.SumOfStages(stage => DropAcross(stage.Cold)) / generator.Design.Layout.Copies, generator.Design.Layout.Copies);

    public static double NetPowerW(Generator generator) => generator.PowerW - OfHotSide(generator).CostW - OfColdSide(generator).CostW;

    private static double DropAcross(StageSide side) => side.Side.Exchanger.PressureDropPa(side.Duty);

    private static Hydraulics Of(StageSide first, double dropPa, int paths)
    {
        var duty = first.Duty;
        var flowM3PerS = paths * first.FlowKgS / duty.Fluid.At(duty.InletK).DensityKgPerM3;
        return new Hydraulics(
            dropPa,
            first.Side.Pump is { } pump ? pump.IdlePowerW + (dropPa + pump.LoopPa(first.FlowKgS)) * flowM3PerS / pump.Efficiency : 0,
            first.Side.Source is EngineExhaust ? dropPa * flowM3PerS : 0);
    }
}
