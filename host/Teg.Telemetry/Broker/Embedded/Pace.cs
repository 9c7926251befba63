using System.Diagnostics;

namespace Teg.Telemetry;

/// <summary>Holds a sender to a rate by making it wait. Refusing instead would only make a unit send its backlog again.</summary>
internal sealed class Pace(int perSecond)
{
    public const double BurstS = 5;

    private readonly Lock _lock = new();
    private readonly long _started = Stopwatch.GetTimestamp();
    private double _paidUntilS = -BurstS;

    public Task Take(int count, CancellationToken cancel)
    {
        var waitS = WaitS(count, Stopwatch.GetElapsedTime(_started).TotalSeconds);

        // Shorter waits are beyond the timer; they add up until one is worth taking.
        return waitS < 0.01 ? Task.CompletedTask : Task.Delay(TimeSpan.FromSeconds(waitS), cancel);
    }

    public double WaitS(int count, double nowS)
    {
        lock (_lock)
        {
            _paidUntilS = Math.Max(_paidUntilS, nowS - BurstS) + (double)count / perSecond;
            return Math.Max(0, _paidUntilS - nowS);
        }
    }
}
