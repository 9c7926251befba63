namespace Teg.Telemetry;

/// <summary>
/// Energy is each sample's power over the time since the one before it in the same boot. The unit's lifetime
/// counters are not used: they are saved only now and then, so they step back at a reboot.
/// </summary>
internal static class SampleEnergy
{
    /// <summary>A longer silence is a gap, and counts nothing.</summary>
    public const long LongestStepMs = 15 * UnixMs.Minute;

    /// <summary>The furthest back in time that a sample can count.</summary>
    public static long ReachMs(Sample sample) => sample.PeriodS > 0 ? sample.PeriodS * 1000L : LongestStepMs;

    /// <summary>How long the sample's power held, up to its time.</summary>
    public static long DurationMs(Sample? previous, Sample sample)
    {
        var stepMs = sample.TimeMs - previous?.TimeMs;
        if (sample.PeriodS > 0)
        {
            return stepMs >= 0 ? Math.Min(stepMs.Value, ReachMs(sample)) : ReachMs(sample);
        }

        return stepMs is > 0 and <= LongestStepMs ? stepMs.Value : 0;
    }
}
