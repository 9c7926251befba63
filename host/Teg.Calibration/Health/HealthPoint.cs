namespace Teg.Calibration.Health;

/// <summary>The vitals of one period, usually a day, that ended at <paramref name="Time"/>.</summary>
public sealed record HealthPoint(DateTimeOffset Time, Vitals Vitals);
