using System.Text.Json.Serialization;

namespace Teg.Physics.Parts.Modules;

[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(MeasuredModule), "measured")]
[JsonDerivedType(typeof(FlatModule), "flat")]
[JsonDerivedType(typeof(RingModule), "ring")]
internal abstract record Module : Part
{
    internal abstract double HotAreaM2 { get; }

    internal virtual double ColdAreaM2 => HotAreaM2;

    /// <summary>From a junction to the module's outer face, on each side.</summary>
    internal virtual double FaceKPerW => 0;

    internal abstract Thermopile At(double hotK, double coldK);

    internal abstract void Describe(in ModuleService service, Findings findings);
}
