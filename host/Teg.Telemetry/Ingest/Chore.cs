namespace Teg.Telemetry;

/// <summary>Background work that is repeated at an interval, or at once when woken, and outlives its own failures.</summary>
internal sealed class Chore : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _loop;
    private TaskCompletionSource _woken = NewSignal();

    public Chore(Trouble trouble, TimeSpan interval, Func<CancellationToken, Task> work)
    {
        Trouble = trouble;
        _loop = Task.Run(() => Repeat(interval, work));
    }

    public Trouble Trouble { get; }

    /// <summary>Runs work that blocks for long on a thread of its own, so that the thread pool keeps serving clients.</summary>
    public static Task OffPool(Action work) => Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public void Wake() => Volatile.Read(ref _woken).TrySetResult();

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _loop;
        _stop.Dispose();
    }

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private async Task Repeat(TimeSpan interval, Func<CancellationToken, Task> work)
    {
        while (!_stop.IsCancellationRequested)
        {
            Volatile.Write(ref _woken, NewSignal());
            try
            {
                await work(_stop.Token);
                Trouble.Clear();
            }
            catch (Exception) when (_stop.IsCancellationRequested)
            {
                return;
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                Trouble.Report(error);
            }

            await _woken.Task.WaitAsync(interval, _stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
