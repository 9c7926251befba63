using Teg.Common;
using Teg.Physics.Parts;

namespace Teg.Physics.Analysis;

/// <summary>A design's steady state.</summary>
/// <param name="Figures">By names that carry their unit. All are finite; which there are depends on the design's parts.</param>
public sealed record Evaluation(IReadOnlyDictionary<string, double> Figures, IReadOnlyList<RowResult> Rows, IReadOnlyList<DesignWarning> Warnings)
{
    public const string Power = "power_w";
    public const string NetPower = "net_power_w";

    public double this[string figure] => Figures.TryGetValue(figure, out var value)
        ? value
        : throw new InputException($"this design has no figure '{figure}'; it has {string.Join(", ", Figures.Keys)}");
}
