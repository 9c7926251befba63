namespace Teg.Physics.Parts;

/// <summary>One JSON object of a design file. Its public properties are its keys.</summary>
internal abstract record Part
{
    /// <summary>What is wrong between keys, starting with the key at fault; null if nothing is.</summary>
    internal virtual string? FindConflict() => null;
}
