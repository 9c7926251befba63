namespace Teg.Telemetry;

/// <summary>Buckets of equal width. Only those that hold data are listed, so a longer step in time is a gap.</summary>
/// <param name="TimesMs">The start of each bucket, in Unix milliseconds.</param>
public sealed record Series(double BucketS, long[] TimesMs, IReadOnlyDictionary<string, SeriesColumn> Columns);
