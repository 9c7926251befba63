namespace Teg.Telemetry;

/// <summary>One channel, bucket by bucket; null where it had no value.</summary>
public sealed record SeriesColumn(float?[] Min, float?[] Mean, float?[] Max);
