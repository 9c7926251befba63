namespace Teg.Simulation.Bench.Baselines;

/// <summary>A textbook tracker and the grid that it is tuned over. Dwells reach minutes, where a tracker sees the settled slope.</summary>
internal sealed record BaselineKind(string Name, string Title, (string Key, double[] Values)[] Grid, Func<double[], Baseline> Create)
{
    private static readonly (string, double[]) Dwell = ("dwell_s", [0.1, 0.3, 1, 3, 10, 30, 100, 300]);

    public static IReadOnlyList<BaselineKind> All { get; } =
    [
        new("po", "P&O", [Dwell, ("step", [0.0025, 0.005, 0.01, 0.02, 0.04, 0.08])], p => new PerturbAndObserve(p[0], p[1])),
        new(
            "variable-po",
            "Var. P&O",
            [Dwell, ("least_step", [0.005, 0.01, 0.02, 0.04]), ("gain", [0.0003, 0.003, 0.02, 0.1])],
            p => new PerturbAndObserve(p[0], p[1], p[2])),
        new(
            "inc-cond",
            "Inc. cond.",
            [Dwell, ("step", [0.0025, 0.005, 0.01, 0.02, 0.04]), ("band", [0, 0.05, 0.15, 0.3])],
            p => new IncrementalConductance(p[0], p[1], p[2])),
        new("half-voc", "Half Voc", [("interval_s", [3, 10, 30, 100, 300]), ("gain", [0.03, 0.1, 0.5, 1])], p => new HalfOpenCircuit(p[0], p[1])),
        new(
            "extremum",
            "Extremum",
            [("period_s", [0.4, 0.8, 3, 15, 100, 400]), ("amplitude", [0.01, 0.02, 0.04, 0.08]), ("settling_s", [3, 10, 30, 150, 600])],
            p => new ExtremumSeeking(p[0], p[1], p[2])),
    ];

    /// <summary>Every combination of the grid's values.</summary>
    public IEnumerable<double[]> Candidates() =>
        Grid.Aggregate<(string Key, double[] Values), IEnumerable<double[]>>(
            [[]], (chosen, axis) => chosen.SelectMany(start => axis.Values.Select(value => (double[])[.. start, value])));
}
