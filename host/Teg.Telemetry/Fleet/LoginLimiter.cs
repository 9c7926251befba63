namespace Teg.Telemetry;

/// <summary>Counts failed logins by source, a minute at a time.</summary>
public sealed class LoginLimiter(TimeProvider clock)
{
    public const int MaxFailuresPerMinute = 20;

    // Past this many sources in a minute, further ones are not counted: the secrets cannot be guessed anyway.
    private const int MaxSources = 10_000;

    private readonly Lock _lock = new();
    private readonly Dictionary<string, int> _failures = [];
    private long _windowStart = clock.GetTimestamp();

    public bool IsBlocked(string source)
    {
        lock (_lock)
        {
            if (clock.GetElapsedTime(_windowStart) >= TimeSpan.FromMinutes(1))
            {
                _failures.Clear();
                _windowStart = clock.GetTimestamp();
            }

            return _failures.GetValueOrDefault(source) >= MaxFailuresPerMinute;
        }
    }

    public void NoteFailure(string source)
    {
        lock (_lock)
        {
            if (_failures.TryGetValue(source, out var count) || _failures.Count < MaxSources)
            {
                _failures[source] = count + 1;
            }
        }
    }
}
