using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Teg.Telemetry;

namespace Teg.Web;

/// <summary>Background work that only one of the processes sharing a store may do; another takes over if that one dies.</summary>
internal abstract partial class LeasedLoop(string lease, TelemetryStore store, ILogger logger) : BackgroundService
{
    /// <summary>A step must end within this, or its lease may have passed to another process.</summary>
    protected static readonly TimeSpan LongestStep = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Term = LongestStep + 2 * Renewal;
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private long? _askedAtMs;
    private bool _held;
    private string? _lastFailure;

    /// <returns>True to be called again without a pause.</returns>
    protected abstract Task<bool> Advance(CancellationToken cancel);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            if (!await TryAdvance(stoppingToken))
            {
                await Task.Delay(Pause, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Work}: {Cause}; trying again")]
    private static partial void LogFailure(ILogger logger, string work, string cause);

    private async Task<bool> TryAdvance(CancellationToken cancel)
    {
        try
        {
            var again = HoldsLease() && await Advance(cancel);
            _lastFailure = null;
            return again;
        }
        catch (Exception error)
        {
            // The database or the broker may be away for a while, and that must not end the host or fill its log.
            if (!cancel.IsCancellationRequested && error.Message != _lastFailure)
            {
                LogFailure(logger, lease, error.Message);
            }

            _lastFailure = error.Message;
            return false;
        }
    }

    private bool HoldsLease()
    {
        var nowMs = Environment.TickCount64;
        if (_askedAtMs == null || nowMs - _askedAtMs >= Renewal.TotalMilliseconds)
        {
            _held = store.Leases.TryHold(lease, Term);
            _askedAtMs = nowMs;
        }

        return _held;
    }
}
