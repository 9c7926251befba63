namespace Teg.Supervision;

/// <summary>The pace of supervision. All but <see cref="Poll"/> go by the times in a unit's samples, so a simulated unit may run fast.</summary>
public sealed record SupervisionOptions
{
    /// <summary>For a demonstration: minutes instead of days.</summary>
    public static SupervisionOptions Brisk { get; } = new()
    {
        Poll = TimeSpan.FromSeconds(1),
        FirstFitAfter = TimeSpan.FromMinutes(6),
        Interval = TimeSpan.FromMinutes(10),
        Window = TimeSpan.FromMinutes(30),
        Probation = TimeSpan.FromMinutes(5),
        IdentificationRun = TimeSpan.Zero,
        HealthWindow = TimeSpan.FromHours(1),
    };

    /// <summary>How often the units are looked at, by the host's clock.</summary>
    public TimeSpan Poll { get; init; } = TimeSpan.FromSeconds(30);

    public TimeSpan FirstFitAfter { get; init; } = TimeSpan.FromHours(1);

    /// <summary>Between automatic fits.</summary>
    public TimeSpan Interval { get; init; } = TimeSpan.FromHours(24);

    /// <summary>How far back a fit reads unless told.</summary>
    public TimeSpan Window { get; init; } = TimeSpan.FromHours(24);

    /// <summary>How long a unit is watched on new parameters before they are kept or rolled back.</summary>
    public TimeSpan Probation { get; init; } = TimeSpan.FromHours(1);

    /// <summary>The length of the run that automatic calibration asks for now and then; zero for never.</summary>
    public TimeSpan IdentificationRun { get; init; } = TimeSpan.FromMinutes(30);

    /// <summary>The period that gives one point of the health trends.</summary>
    public TimeSpan HealthWindow { get; init; } = TimeSpan.FromHours(24);
}
