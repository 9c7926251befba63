using Teg.Physics.Parts.Fluids;

namespace Teg.Physics.Parts.Exchangers;

/// <summary>The conditions in which one layer's exchanger works.</summary>
internal readonly record struct Duty
{
    /// <summary>Air where the side has no stream.</summary>
    public required Fluid Fluid { get; init; }

    public double FlowKgS { get; init; }

    /// <summary>Flow, or wind, as a multiple of the design's.</summary>
    public double FlowRatio { get; init; }

    /// <summary>Mass flow times specific heat; infinite without a stream.</summary>
    public double CapacityWPerK { get; init; }

    public double InletK { get; init; }

    public double MeanK { get; init; }

    public double WallK { get; init; }

    /// <summary>Heat crossing the modules' faces on this side.</summary>
    public double HeatW { get; init; }

    /// <summary>Area of those faces.</summary>
    public double AreaM2 { get; init; }

    /// <summary>In a stack, the share of this side's plates whose manifold also feeds a second plate.</summary>
    public double SharedManifolds { get; init; }

    /// <summary>Share of a wick's pores that hold water.</summary>
    public double Wetness { get; init; }

    public FluidState Mean => Fluid.At(MeanK);
}
