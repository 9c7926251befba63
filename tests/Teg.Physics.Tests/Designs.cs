using Teg.Common;
using Teg.Physics.Analysis;
using Teg.Physics.Files;

namespace Teg.Physics.Tests;

internal static class Designs
{
    private static readonly Design[] Presets = [.. Design.PresetNames.Select(Design.Preset)];

    public static Design Of(string preset, params string[] changes) => Design.Preset(preset).With([.. changes.Select(Change.Parse)]);

    public static Evaluation Solve(string preset, params string[] changes) => Of(preset, changes).Evaluate();

    /// <summary>Presets with a random layout and every number scaled by up to this factor either way, as far as that can be built.</summary>
    public static IEnumerable<Design> Varied(int count, double factor, int seed)
    {
        var random = new Random(seed);
        T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];
        for (var index = 0; index < count; index++)
        {
            var design = Presets[index % Presets.Length];
            Change[] changes =
            [
                Change.Of("layout.rows", random.Next(1, 7)),
                Change.Of("layout.layers", random.Next(1, 4)),
                Change.Of("layout.stages", OneOf(1, 1, 2, 3)),
                Change.Of("layout.cascade_feed", OneOf("hot_outlet", "merged_outlets")),
                Change.Of("layout.wiring", OneOf("series", "parallel", "per_row")),
                Change.Of("layout.cold_routing", OneOf("parallel", "co_flow", "counter_flow")),
                Change.Of("layout.stream_mean", OneOf("exponential", "arithmetic")),
                .. design.Keys
                    .Where(key => key.Value is double && !key.Key.EndsWith("_c", StringComparison.Ordinal))
                    .Where(key => !key.Key.StartsWith("operating_range", StringComparison.Ordinal))
                    .Select(key => Change.Of(key.Key, (double)key.Value! * Math.Pow(factor, 2 * random.NextDouble() - 1))),
            ];
            yield return changes.Aggregate(design, WithIfValid);
        }
    }

    private static Design WithIfValid(Design design, Change change)
    {
        try
        {
            return design.With(change);
        }
        catch (InputException)
        {
            return design;
        }
    }
}
