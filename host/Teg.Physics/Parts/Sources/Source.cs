using System.Text.Json.Serialization;

namespace Teg.Physics.Parts.Sources;

/// <summary>The boundary condition on one side.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(Reservoir), "reservoir")]
[JsonDerivedType(typeof(FixedHeat), "heat")]
[JsonDerivedType(typeof(FluidStream), "stream")]
[JsonDerivedType(typeof(EngineExhaust), "engine")]
internal abstract record Source : Part
{
    [Description("Temperature of the stream as it enters, of the reservoir, or of whatever supplies a fixed heat."), Range(-200, 2000)]
    public required double InletC { get; init; }
}
