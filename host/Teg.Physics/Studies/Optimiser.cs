using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using Teg.Common;
using Teg.Physics.Files;
using Teg.Physics.Parts;

namespace Teg.Physics.Studies;

/// <summary>
/// Searches a design's keys within bounds: a seeded scatter over the whole box, then Nelder and Mead's simplex from
/// the best few points. Limits are penalised in the search, and only a point that keeps them all can be the answer.
/// </summary>
public sealed class Optimiser
{
    private const int MaxVariables = 8;
    private const int ScatterPerVariable = 40;
    private const int Starts = 3;
    private const int StepsPerVariable = 150;
    private const double PenaltyWeight = 20;
    private const double Unbuildable = 1e9;

    private static readonly double[] SimplexSizes = [0.4, 0.05];

    private readonly Design _design;
    private readonly Variable[] _variables;
    private readonly Goal _goal;
    private Optimum? _best;
    private string? _firstError;
    private bool _anyBuilt;
    private double _scale = 1;

    private Optimiser(Design design, Variable[] variables, Goal goal) => (_design, _variables, _goal) = (design, variables, goal);

    /// <param name="bounds">One to eight of <c>KEY=MIN:MAX</c>.</param>
    public static Optimum Run(Design design, IReadOnlyList<string> bounds, Goal goal)
    {
        var variables = bounds.Select(bound => Variable.Parse(bound, design)).ToArray();
        return variables.Length is >= 1 and <= MaxVariables && !Change.Overlap(variables.Select(variable => variable.Key))
            ? new Optimiser(design, variables, goal).Search()
            : throw new InputException($"an optimisation takes 1 to {MaxVariables} different keys, not {string.Join(", ", bounds)}");
    }

    private Optimum Search()
    {
        var random = new Random(1);
        var scatter = Enumerable.Range(0, ScatterPerVariable * _variables.Length)
            .Select(_ => Vector<double>.Build.Dense(_variables.Length, _ => Asin(2 * random.NextDouble() - 1)))
            .ToList();

        // The penalty must be on the scale of the goal, which a first look reveals.
        var sizes = scatter.Select(TryEvaluate).OfType<Optimum>().Select(found => Abs(found.Evaluation[_goal.Figure]));
        _scale = sizes.Where(size => size > 0).DefaultIfEmpty(1).Average();
        if (!_anyBuilt)
        {
            throw new InputException($"no design within the bounds can be built: {_firstError}");
        }

        foreach (var start in scatter.OrderBy(Cost).Take(Starts))
        {
            _ = SimplexSizes.Aggregate(start, Descend);
        }

        return _best is { } best
            ? best with { Evaluation = best.Evaluation with { Warnings = [.. best.Evaluation.Warnings, .. BoundWarnings(best)] } }
            : throw new InputException($"no design within the bounds has {string.Join(" and ", _goal.Limits)}");
    }

    private Vector<double> Descend(Vector<double> start, double size)
    {
        var (lowest, lowestCost) = (start, double.MaxValue);
        var objective = ObjectiveFunction.Value(point =>
        {
            var cost = Cost(point);
            (lowest, lowestCost) = cost < lowestCost ? (point.Clone(), cost) : (lowest, lowestCost);

            // The simplex judges convergence by relative change, which needs values away from 0.
            return cost + 100;
        });
        try
        {
            var edges = Vector<double>.Build.Dense(start.Count, size);
            return NelderMeadSimplex.Minimum(objective, start, edges, 1e-11, StepsPerVariable * start.Count).MinimizingPoint;
        }
        catch (MaximumIterationsException)
        {
            // Slow progress along a limit is usual, and the next, smaller simplex takes it up.
            return lowest;
        }
    }

    private double Cost(Vector<double> point)
    {
        if (TryEvaluate(point) is not { } found)
        {
            return Unbuildable;
        }

        var value = _goal.Sign * found.Evaluation[_goal.Figure];
        var excess = _goal.Limits.Sum(limit => Max(0, limit.Excess(found.Evaluation[limit.Figure])));
        if (excess == 0 && (_best == null || value > _goal.Sign * _best.Evaluation[_goal.Figure]))
        {
            _best = found;
        }

        return PenaltyWeight * excess - value / _scale;
    }

    // The sine folds the simplex's unbounded coordinates into the bounds.
    private Optimum? TryEvaluate(Vector<double> point)
    {
        try
        {
            var found = Optimum.At(_design, [.. _variables.Select((variable, index) => Change.Of(variable.Key, variable.At(0.5 + 0.5 * Sin(point[index]))))]);
            _anyBuilt = true;
            return found;
        }
        catch (InputException error)
        {
            _firstError ??= error.Message;
            return null;
        }
    }

    private IEnumerable<DesignWarning> BoundWarnings(Optimum best) => _variables.Zip(best.Changes)
        .Where(pair => pair.First.IsAtBound(pair.Second.Value.GetDouble()))
        .Select(pair => new DesignWarning("bound", $"{pair.First.Key} ended on its bound, so a better design may lie beyond it"));
}
