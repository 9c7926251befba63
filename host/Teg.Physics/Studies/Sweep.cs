using OxyPlot;
using Teg.Common;
using Teg.Physics.Analysis;
using Teg.Physics.Files;
using Teg.Physics.Parts;

namespace Teg.Physics.Studies;

/// <summary>A design evaluated over a grid of one or two of its keys, on all cores. A point that cannot be built keeps its error.</summary>
public sealed class Sweep
{
    public const int MaxPoints = 250_000;

    // Points are solved a batch at a time and then stored in order, so that results do not depend on the threads.
    private const int BatchSize = 1024;

    private readonly Design _design;
    private readonly SweepAxis[] _axes;
    private readonly OrderedDictionary<string, double?[]> _figures = [];
    private readonly OrderedDictionary<string, (DesignWarning First, int Count)> _warnings = [];
    private readonly string?[] _warningNames;
    private readonly string?[] _errors;

    private Sweep(Design design, SweepAxis[] axes)
    {
        (_design, _axes) = (design, axes);
        var count = axes.Aggregate(1L, (product, axis) => product * axis.Steps.Count);
        Count = count <= MaxPoints ? (int)count : throw new InputException($"the sweep has {count} points, over the limit of {MaxPoints}");
        (_warningNames, _errors) = (new string?[Count], new string?[Count]);
    }

    public int Count { get; }

    public int Failures => _errors.Count(error => error != null);

    /// <summary>One row a point; the last key changes fastest.</summary>
    public ResultTable Table => new(
        [.. _axes.Select(axis => axis.Key), .. _figures.Keys.Select(ColumnFor), "warnings", "error"],
        Enumerable.Range(0, Count).Select<int, IEnumerable<object?>>(point =>
            [.. ChangesAt(point).Select(change => change.Value), .. _figures.Values.Select(column => column[point]), _warningNames[point], _errors[point]]));

    /// <summary>Each kind of warning once, and one for the points that failed.</summary>
    public IEnumerable<DesignWarning> Warnings => _warnings.Values
        .Select(warning => warning.First with { Message = $"at {warning.Count} of {Count} points, first: {warning.First.Message}" })
        .Concat(_errors.OfType<string>().Take(1).Select(first => new DesignWarning("no result", $"at {Failures} of {Count} points, first: {first}")));

    /// <param name="axes">One or two of <c>KEY=FROM:TO[:COUNT[:log]]</c> or <c>KEY=A,B,C</c>.</param>
    /// <param name="progress">Is told the fraction done.</param>
    public static Sweep Run(Design design, IReadOnlyList<string> axes, Action<double>? progress = null)
    {
        var parsed = axes.Select(axis => SweepAxis.Parse(axis, design)).ToArray();
        if (parsed.Length is < 1 or > 2 || Change.Overlap(parsed.Select(axis => axis.Key)))
        {
            throw new InputException($"a sweep takes one key or two different ones, not {string.Join(", ", parsed.Select(axis => axis.Key))}");
        }

        var sweep = new Sweep(design, parsed);
        foreach (var batch in Enumerable.Range(0, sweep.Count).Chunk(BatchSize))
        {
            var results = new Evaluation?[batch.Length];
            Parallel.For(0, batch.Length, index => results[index] = sweep.TryEvaluate(batch[index]));
            foreach (var (point, result) in batch.Zip(results).Where(pair => pair.Second != null))
            {
                sweep.Store(point, result!);
            }

            progress?.Invoke((batch[^1] + 1.0) / sweep.Count);
        }

        return sweep.Failures < sweep.Count ? sweep : throw new InputException($"no point of the sweep can be built: {sweep._errors[0]}");
    }

    /// <summary>The point that serves the goal best; null if none keeps its limits.</summary>
    public Optimum? Best(Goal goal)
    {
        var column = Column(goal.Figure);
        var allowed = Enumerable.Range(0, Count)
            .Where(point => column[point] != null && goal.Limits.All(limit => limit.Excess(Column(limit.Figure)[point]) <= 0));
        return allowed.OrderByDescending(point => goal.Sign * column[point]).Select(point => Optimum.At(_design, ChangesAt(point))).FirstOrDefault();
    }

    public PlotModel Plot(string figure) => SweepPlot.Create(_design.Name, _axes, figure, Column(figure));

    private string ColumnFor(string figure) => _axes.Any(axis => axis.Key == figure) ? "computed_" + figure : figure;

    private double?[] Column(string figure) => _figures.TryGetValue(figure, out var column)
        ? column
        : throw new InputException($"this sweep has no figure '{figure}'; it has {string.Join(", ", _figures.Keys)}");

    private Change[] ChangesAt(int point) =>
        _axes is [var outer, var inner] ? [outer.Steps[point / inner.Steps.Count], inner.Steps[point % inner.Steps.Count]] : [_axes[0].Steps[point]];

    private Evaluation? TryEvaluate(int point)
    {
        try
        {
            return _design.With(ChangesAt(point)).Evaluate();
        }
        catch (InputException error)
        {
            _errors[point] = error.Message;
            return null;
        }
    }

    private void Store(int point, Evaluation result)
    {
        foreach (var (name, value) in result.Figures)
        {
            if (!_figures.TryGetValue(name, out var column))
            {
                _figures[name] = column = new double?[Count];
            }

            column[point] = value;
        }

        var kinds = result.Warnings.DistinctBy(warning => warning.Name).ToList();
        _warningNames[point] = kinds.Count == 0 ? null : string.Join("; ", kinds.Select(warning => warning.Name));
        foreach (var warning in kinds)
        {
            _warnings[warning.Name] = _warnings.TryGetValue(warning.Name, out var seen) ? (seen.First, seen.Count + 1) : (warning, 1);
        }
    }
}
