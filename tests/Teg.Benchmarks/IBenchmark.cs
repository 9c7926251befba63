namespace Teg.Benchmarks;

/// <summary>Measures speed or memory targets, each beside a baseline taken in the same run.</summary>
internal interface IBenchmark
{
    /// <summary>The word that selects it on the command line.</summary>
    string Name { get; }

    Task Run(Scoreboard scoreboard);
}
