namespace Teg.Telemetry;

/// <summary>A fault that lasts: it is logged when it starts, changes and ends, not at every retry.</summary>
internal sealed class Trouble(string what, Action<string> log)
{
    private volatile string? _problem;

    /// <summary>Null while all is well.</summary>
    public string? Problem => _problem;

    public void Report(Exception error)
    {
        var problem = $"{what} stopped: {error.Message}";
        if (problem != _problem)
        {
            log(_problem = problem);
        }
    }

    public void Clear()
    {
        if (_problem != null)
        {
            _problem = null;
            log($"{what} resumed");
        }
    }
}
