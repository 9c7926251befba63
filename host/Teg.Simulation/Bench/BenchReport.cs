using Teg.Simulation.Scenarios;

namespace Teg.Simulation.Bench;

/// <summary>The result of <c>teg bench</c>. Every share is of the reference's net energy, from 0 to 1.</summary>
public sealed record BenchReport(int FormatVersion, int Seeds, IReadOnlyList<TunedBaseline> Baselines, IReadOnlyList<BenchRow> Scenarios);

public sealed record TunedBaseline(string Name, string Title, IReadOnlyList<Tuning> Tunings);

/// <summary>A baseline's best parameters for steady or for changing heat.</summary>
/// <param name="Share">Its mean share on the tuning scenarios of that kind.</param>
public sealed record Tuning(bool Steady, IReadOnlyDictionary<string, double> Parameters, double Share);

/// <param name="BestFixedPump">The coolant pump's best fixed command; null without a pump.</param>
public sealed record BenchRow(
    string Name, ReferenceKind Reference, double ReferenceNetW, double? BestFixedPump, Share Firmware, IReadOnlyList<BaselineScore> Baselines)
{
    /// <summary>The firmware's net energy over the best baseline's, less 1.</summary>
    public double GainOverBest => Firmware.Mean / Baselines.Max(score => Math.Max(score.BestFixedPump.Mean, score.FullPump.Mean)) - 1;
}

public sealed record BaselineScore(string Name, Share BestFixedPump, Share FullPump);

/// <summary>Over the seeds.</summary>
public sealed record Share(double Mean, double Min, double Max);
