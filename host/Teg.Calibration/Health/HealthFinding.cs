namespace Teg.Calibration.Health;

/// <param name="Since">The first period of the unbroken run that shows it.</param>
/// <param name="ChangePercent">Of the quantity that the message names, from the unit's first periods.</param>
public sealed record HealthFinding(HealthFault Kind, DateTimeOffset Since, double ChangePercent, string Message);
