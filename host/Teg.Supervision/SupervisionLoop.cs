using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Teg.Telemetry;

namespace Teg.Supervision;

/// <summary>Attends to every unit in turn, in whichever server process holds the lease.</summary>
internal sealed partial class SupervisionLoop(TelemetryStore store, Supervisor supervisor, SupervisionOptions options, ILogger<SupervisionLoop> logger)
    : BackgroundService
{
    private const string Lease = "supervision";

    private static readonly TimeSpan RenewAfter = TimeSpan.FromSeconds(10);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(options.Poll);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            // A fit is seconds of arithmetic, which must not occupy a thread that requests are waiting for.
            await Task.Factory.StartNew(
                () => Guarded("the fleet", () => Round(stoppingToken)), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    private void Round(CancellationToken stop)
    {
        var renewed = DateTime.MinValue;
        foreach (var unit in store.Units.List().Where(unit => unit.Reported != null).TakeWhile(_ => !stop.IsCancellationRequested))
        {
            if (DateTime.UtcNow - renewed > RenewAfter)
            {
                renewed = DateTime.UtcNow;
                if (!store.Leases.TryHold(Lease, 2 * options.Poll + 3 * RenewAfter))
                {
                    return;
                }
            }

            Guarded(unit.Id, () => supervisor.Attend(unit));
        }
    }

    /// <summary>One unit's odd data, or a database that is away, must not stop the server or the other units.</summary>
    private void Guarded(string subject, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            LogFailure(subject, error.Message);
        }
    }

    [LoggerMessage(Level = LogLevel.Warning, Message = "supervision of {Subject} failed: {Cause}")]
    private partial void LogFailure(string subject, string cause);
}
