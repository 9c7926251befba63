using Teg.Physics.Parts.Fluids;

namespace Teg.Physics.Parts.Sources;

internal abstract record FlowingSource : Source
{
    [Description("The gas or liquid.")]
    public required Fluid Fluid { get; init; }

    /// <summary>Through one layer of one stage.</summary>
    internal abstract double MassFlowKgS { get; }

    internal FluidState AtInlet => Fluid.At(Kelvin(InletC));
}
