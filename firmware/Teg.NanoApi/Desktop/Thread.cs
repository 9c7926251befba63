using System.Threading;

namespace Teg.NanoApi.Desktop;

/// <summary>Stands in for mscorlib's <c>Thread</c>, so that the application's threads run in the chip's time.</summary>
public sealed class Thread(ThreadStart start)
{
    private object? _running;

    public static void Sleep(int millisecondsTimeout) => Chip.Current.Sleep(millisecondsTimeout);

    public void Start() => _running = Chip.Current.StartThread(start);

    public void Abort() => Chip.Current.AbortThread(_running ?? throw new ThreadStateException());
}
