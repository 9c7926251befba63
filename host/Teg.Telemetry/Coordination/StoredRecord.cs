namespace Teg.Telemetry;

/// <param name="Revision">1 when new, and one more with each change.</param>
/// <param name="FormatVersion">The writer's version of <typeparamref name="T"/>.</param>
public sealed record StoredRecord<T>(string UnitId, string Key, T Value, long Revision, int FormatVersion, DateTimeOffset Updated);
