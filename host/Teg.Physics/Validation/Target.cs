using Teg.Physics.Parts;

namespace Teg.Physics.Validation;

/// <summary>One published value beside the model's.</summary>
/// <param name="Computed">Null where the source gives too little to compute it.</param>
/// <param name="Min">The lowest computed value that passes; null, like <paramref name="Max"/>, for a value that is not reproduced.</param>
/// <param name="Source">Author, year and place in the work.</param>
public sealed record Target(
    string Id,
    Family Family,
    string Quantity,
    string Unit,
    double Published,
    double? Computed,
    double? Min,
    double? Max,
    TargetKind Kind,
    Origin Origin,
    string Source,
    string? Note)
{
    /// <summary>The most that the computed value may differ from the published one, in its unit.</summary>
    public double? Tolerance => Min is { } min && Max is { } max ? Significant(Math.Max(Published - min, max - Published), 10) : null;

    public bool? Pass => Kind == TargetKind.NotReproduced ? null : Computed >= Min && Computed <= Max;
}
