namespace Teg.Supervision.Automatic;

/// <summary>Where one unit's automatic calibration stands. Times are the unit's own.</summary>
internal sealed record AutomaticState
{
    public bool On { get; init; }

    /// <summary>Who last switched it.</summary>
    public string? SwitchedBy { get; init; }

    public SupervisionActivity Activity { get; init; }

    public string? LastOutcome { get; init; }

    public DateTimeOffset? NextFit { get; init; }

    public DateTimeOffset? LastIdentified { get; init; }

    public Trial? Trial { get; init; }
}
