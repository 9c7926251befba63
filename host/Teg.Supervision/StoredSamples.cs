using Teg.Calibration;
using Teg.Telemetry;

namespace Teg.Supervision;

internal static class StoredSamples
{
    /// <summary>Ranges leave out their end, so this is added to take in the latest sample.</summary>
    public static readonly TimeSpan Instant = TimeSpan.FromMilliseconds(1);

    /// <summary>Leaves out summaries of offline time, whose averages hide the steps that a fit learns from.</summary>
    public static IEnumerable<Observation> Observations(this IEnumerable<Sample> samples) => samples
        .Where(sample => sample.PeriodS == 0)
        .Select(sample => Observation.From(sample.Time.ToUnixTimeMilliseconds() / 1000.0, name => sample[name]));
}
