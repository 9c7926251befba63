using Teg.Physics.Analysis;
using Teg.Physics.Files;

namespace Teg.Physics.Studies;

/// <summary>The best design that a sweep or an optimisation found, and the changes that make it.</summary>
public sealed record Optimum(IReadOnlyList<Change> Changes, Design Design, Evaluation Evaluation)
{
    internal static Optimum At(Design basis, IReadOnlyList<Change> changes)
    {
        var design = basis.With(changes);
        return new Optimum(changes, design, design.Evaluate());
    }
}
