namespace Teg.Supervision;

/// <param name="LastOutcome">What automatic calibration last did, as a sentence.</param>
public sealed record SupervisionStatus(bool Automatic, SupervisionActivity Activity, string? LastOutcome);
