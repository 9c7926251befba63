using System.Net.Sockets;
using Teg.Model.Messages;

namespace Teg.Telemetry;

/// <summary>Joins a broker to a store: takes units' messages in, sends commands out, and keeps the store in order.</summary>
public sealed class TelemetryService : IAsyncDisposable
{
    private static readonly TimeSpan CommandPoll = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan RetentionPoll = TimeSpan.FromHours(1);
    private static readonly TimeSpan LastFoldLimit = TimeSpan.FromSeconds(5);

    private readonly TelemetryStore _store;
    private readonly IngestQueue _ingest;
    private readonly IBroker _broker;
    private readonly FoldSchedule _schedule;
    private readonly Chore _folding;
    private readonly Chore _courier;
    private readonly Chore? _retention;

    private TelemetryService(TelemetryStore store, TelemetrySettings settings, IngestCounters counters, IngestQueue ingest, IBroker broker)
    {
        (_store, _ingest, _broker, Counters) = (store, ingest, broker, counters);
        _schedule = new FoldSchedule(store.Journal, counters);
        _folding = new Chore(new Trouble("updating roll-ups", settings.Log), FoldSchedule.CheckEvery, _schedule.FoldIfDue);
        _courier = new Chore(new Trouble("sending commands", settings.Log), CommandPoll, _ => SendCommands());
        store.Commands.Changed += _courier.Wake;
        if (settings.RetainDays is { } days)
        {
            _retention = new Chore(new Trouble("deleting old data", settings.Log), RetentionPoll, cancel => Chore.OffPool(
                () => Retention.DeleteBefore(store.Database, DateTimeOffset.UtcNow.AddDays(-days), cancel)));
        }
    }

    public IngestCounters Counters { get; }

    public IMessageBus Bus => _broker;

    /// <summary>Why samples are not being taken or stored; null while all is well.</summary>
    public string? Problem => _ingest.Trouble.Problem ?? _broker.Problem ?? _folding.Trouble.Problem;

    /// <param name="listener">A bound socket, which the service closes when it stops.</param>
    public static Task<TelemetryService> StartEmbedded(TelemetryStore store, Socket listener, TelemetrySettings settings) =>
        Start(store, settings, (ingest, counters) => EmbeddedBroker.Start(store, ingest, counters, listener, settings));

    /// <summary>Returns once subscribed.</summary>
    /// <exception cref="Common.InputException">The broker is out of reach or refuses.</exception>
    public static Task<TelemetryService> StartOutside(TelemetryStore store, BrokerUrl broker, TelemetrySettings settings, CancellationToken cancel) =>
        Start(store, settings, (ingest, _) => OutsideBroker.Start(store, ingest, broker, settings.Log, cancel));

    public async ValueTask DisposeAsync()
    {
        _store.Commands.Changed -= _courier.Wake;
        await _courier.DisposeAsync();
        await _broker.DisposeAsync();
        _ingest.Dispose();
        await _folding.DisposeAsync();
        await (_retention?.DisposeAsync() ?? ValueTask.CompletedTask);
        try
        {
            using var limit = new CancellationTokenSource(LastFoldLimit);
            _schedule.Fold(limit.Token);
        }
        catch (StoreException)
        {
            // The journal is as safe as the blocks; the next start folds it.
        }
    }

    private static async Task<TelemetryService> Start(
        TelemetryStore store, TelemetrySettings settings, Func<IngestQueue, IngestCounters, Task<IBroker>> startBroker)
    {
        var counters = new IngestCounters();
        var ingest = new IngestQueue(store, counters, settings.Log);
        try
        {
            return new TelemetryService(store, settings, counters, ingest, await startBroker(ingest, counters));
        }
        catch
        {
            ingest.Dispose();
            throw;
        }
    }

    private async Task SendCommands()
    {
        foreach (var (unitId, json) in _store.Commands.ClaimDue(UnixMs.Now, _broker.CanReach))
        {
            await _broker.SendCommand(Topics.For(unitId, Topics.Command), json);
        }
    }
}
