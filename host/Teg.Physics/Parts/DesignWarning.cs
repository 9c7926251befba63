namespace Teg.Physics.Parts;

/// <summary>A reason to distrust a result.</summary>
/// <param name="Name">The correlation or limit concerned; the same at every point of a sweep.</param>
public sealed record DesignWarning(string Name, string Message)
{
    public override string ToString() => $"{Name}: {Message}";
}
