namespace System.Threading;

public struct CancellationToken
{
    public bool CanBeCanceled => throw new NotSupportedException();
}
