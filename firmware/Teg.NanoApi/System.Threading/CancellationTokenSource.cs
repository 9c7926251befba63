namespace System.Threading;

public class CancellationTokenSource : IDisposable
{
    public CancellationTokenSource(int millisecondsDelay) => throw new NotSupportedException();

    public CancellationToken Token => throw new NotSupportedException();

    public void Dispose() => throw new NotSupportedException();
}
