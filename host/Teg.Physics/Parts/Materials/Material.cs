using System.Text.Json.Serialization;

namespace Teg.Physics.Parts.Materials;

[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(ConstantMaterial), "constant")]
[JsonDerivedType(typeof(TabulatedMaterial), "table")]
internal abstract record Material : Part
{
    /// <summary>Each property integrated from one junction's temperature to the other's, over their difference.</summary>
    internal abstract LegProperties Average(double hotK, double coldK);

    internal virtual void CheckTemperatures(string leg, double hotK, double coldK, Findings findings)
    {
    }
}
