using MathNet.Numerics.RootFinding;
using Teg.Physics.Analysis;
using Teg.Physics.Files;
using Teg.Physics.Parts;
using Teg.Physics.Studies;

namespace Teg.Physics.Validation;

/// <summary>One family's published values. Designs are changed and optimised just as <c>teg design</c> would do it.</summary>
internal abstract class TargetSheet(Family family, string prefix, string author)
{
    private readonly List<Target> _targets = [];
    private (string Place, Origin Origin) _from;

    public IReadOnlyList<Target> Run()
    {
        Compute();
        return _targets;
    }

    protected static Tolerance Percent(double percent) => published => (published - Abs(published) * percent / 100, published + Abs(published) * percent / 100);

    protected static Tolerance Within(double margin) => published => (published - margin, published + margin);

    protected static Tolerance Between(double min, double max) => _ => (min, max);

    protected static Design Set(Design design, params string[] changes) => design.With([.. changes.Select(Change.Parse)]);

    protected static Evaluation Solve(Design design, params string[] changes) => Set(design, changes).Evaluate();

    protected static Optimum Maximise(Design design, string figure, params string[] bounds) => Optimiser.Run(design, bounds, new Goal(figure, Minimise: false));

    /// <summary>The design with one key set so that a figure takes a value.</summary>
    protected static Evaluation Reach(Design design, string figure, double value, string key, double low, double high)
    {
        Evaluation At(double setting) => design.With(Change.Of(key, setting)).Evaluate();
        return At(Brent.FindRoot(setting => At(setting)[figure] - value, low, high, 1e-6));
    }

    protected static double GainPct(double value, double basis) => 100 * (value / basis - 1);

    protected abstract void Compute();

    /// <summary>Says where the values that follow were published, and how they were obtained.</summary>
    protected void From(string place, Origin origin) => _from = (place, origin);

    protected void Predicted(string id, string quantity, string unit, double published, double computed, Tolerance tolerance, string? note = null) =>
        Add(id, quantity, unit, published, computed, tolerance(published), TargetKind.Prediction, note);

    protected void Fitted(string id, string quantity, string unit, double published, double computed, Tolerance tolerance, string? note = null) =>
        Add(id, quantity, unit, published, computed, tolerance(published), TargetKind.Fit, note);

    protected void NotReproduced(string id, string quantity, string unit, double published, double? computed, string note) =>
        Add(id, quantity, unit, published, computed, null, TargetKind.NotReproduced, note);

    private void Add(
        string id, string quantity, string unit, double published, double? computed, (double Min, double Max)? band, TargetKind kind, string? note) =>
        _targets.Add(new Target(
            $"{prefix}-{id}", family, quantity, unit, published, computed, band?.Min, band?.Max, kind, _from.Origin, $"{author}, {_from.Place}", note));
}
