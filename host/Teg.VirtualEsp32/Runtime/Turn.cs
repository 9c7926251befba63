namespace Teg.VirtualEsp32.Runtime;

/// <summary>The right to run, handed from thread to thread.</summary>
internal sealed class Turn
{
    private readonly object _lock = new();
    private bool _given;

    public void Give()
    {
        lock (_lock)
        {
            _given = true;
            Monitor.Pulse(_lock);
        }
    }

    public void Await()
    {
        lock (_lock)
        {
            while (!_given)
            {
                Monitor.Wait(_lock);
            }

            _given = false;
        }
    }
}
