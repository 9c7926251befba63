using System.Text.Json.Serialization;

namespace Teg.Physics.Parts.Fluids;

[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(Water), "water")]
[JsonDerivedType(typeof(Air), "air")]
[JsonDerivedType(typeof(ConstantFluid), "constant")]
internal abstract record Fluid : Part
{
    internal abstract FluidState At(double temperatureK);

    internal virtual void CheckTemperature(double temperatureK, Findings findings)
    {
    }
}
