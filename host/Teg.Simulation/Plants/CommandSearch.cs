using Teg.Model.Settings;

namespace Teg.Simulation.Plants;

internal static class CommandSearch
{
    private const double GoldenShare = 0.381966;

    /// <summary>The running pump's command with the highest score: golden section, then the end that it may only have approached.</summary>
    public static double Best(PumpSettings pump, double tolerance, Func<double, double> score)
    {
        var least = Math.Max(0.01, pump.MinCommand);
        var (low, high) = (least, 1.0);
        var best = low + GoldenShare * (high - low);
        var bestScore = score(best);
        while (high - low > tolerance)
        {
            var trial = best + GoldenShare * ((high - best > best - low ? high : low) - best);
            var trialScore = score(trial);
            if (trialScore > bestScore)
            {
                (best, bestScore, trial) = (trial, trialScore, best);
            }

            (low, high) = trial > best ? (low, trial) : (trial, high);
        }

        return low == least && score(least) > bestScore ? least : high == 1 && score(1) > bestScore ? 1 : best;
    }
}
