using Teg.Calibration;
using Teg.Common;
using Teg.Model.Settings;
using Teg.Telemetry;

namespace Teg.Supervision;

/// <summary>Fits stored samples and keeps the latest results.</summary>
internal sealed class RunArchive(TelemetryStore store)
{
    private const string Kind = "calibration_run";
    private const int KeptRuns = 20;

    public CalibrationRun Fit(string unitId, UnitSettings prior, DateTimeOffset from, DateTimeOffset to, string by, CalibrationOptions? options)
    {
        var (first, last) = (DateTimeOffset.MaxValue, DateTimeOffset.MinValue);
        IEnumerable<Sample> Read()
        {
            foreach (var sample in store.Samples.Read(unitId, from, to))
            {
                (first, last) = (sample.Time < first ? sample.Time : first, sample.Time);
                yield return sample;
            }

            if (last < first)
            {
                throw new InputException($"unit '{unitId}' has no samples from {from.UtcDateTime:s}Z to {to.UtcDateTime:s}Z");
            }
        }

        var result = Calibrator.Fit(Read().Observations(), prior, options);
        var stored = store.Records.Add(Kind, unitId, new CalibrationRun("", DateTimeOffset.UtcNow, by, first, last, result));
        foreach (var old in List(unitId, 2 * KeptRuns).Skip(KeptRuns))
        {
            store.Records.Delete(Kind, unitId, old.Id);
        }

        return Named(stored);
    }

    public IReadOnlyList<CalibrationRun> List(string unitId, int limit) => [.. store.Records.List<CalibrationRun>(Kind, unitId, limit).Select(Named)];

    public CalibrationRun? Find(string unitId, string runId) =>
        store.Records.Get<CalibrationRun>(Kind, unitId, runId) is { } stored ? Named(stored) : null;

    private static CalibrationRun Named(StoredRecord<CalibrationRun> stored) => stored.Value with { Id = stored.Key };
}
