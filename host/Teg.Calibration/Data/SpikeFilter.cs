namespace Teg.Calibration.Data;

/// <summary>
/// Removes readings that leave their neighbours for a sample or two. The robust loss copes with a wrong
/// output, but a wrong input would upset the simulated temperatures for minutes.
/// </summary>
internal static class SpikeFilter
{
    private const int LeastSamples = 30;
    private const double TypicalSteps = 5;
    private const double LeastShareOfPeak = 0.01;

    /// <returns>How many samples were removed.</returns>
    public static int Apply(SampleTable table)
    {
        if (table.Count < LeastSamples)
        {
            return 0;
        }

        var (voltage, current) = (Spikes(table, Signal.Voltage), Spikes(table, Signal.Current));
        var (hot, cold, flow) = (Spikes(table, Signal.HotIn), Spikes(table, Signal.ColdIn), Spikes(table, Signal.Flow));
        var unwanted = new bool[table.Count];
        for (var k = 0; k < unwanted.Length; k++)
        {
            // Voltage and current moving apart is a real change of load.
            var electrical = (voltage[k] != 0 || current[k] != 0) && voltage[k] * current[k] >= 0;
            unwanted[k] = electrical || hot[k] != 0 || cold[k] != 0;
            if (flow[k] != 0)
            {
                table[Signal.Flow][k] = table[Signal.MeteredFlow][k] = float.NaN;
            }
        }

        table.Remove(unwanted);
        return unwanted.Length - table.Count;
    }

    /// <summary>+1 or -1 where a sample is far above or below the median of the five around it.</summary>
    private static sbyte[] Spikes(SampleTable table, Signal signal)
    {
        var typicalStep = Robust.Quantile(table.Count - 1, k => Math.Abs(table[signal][k + 1] - table[signal][k]), 0.75);
        var limit = TypicalSteps * typicalStep + LeastShareOfPeak * table.Peak(signal);
        var values = table[signal];
        var spikes = new sbyte[values.Length];
        Span<float> window = stackalloc float[5];
        for (var k = 2; k < values.Length - 2; k++)
        {
            if (Math.Abs(values[k] - values[k - 1]) > limit || Math.Abs(values[k] - values[k + 1]) > limit)
            {
                values.Slice(k - 2, 5).CopyTo(window);
                window.Sort();
                var excess = values[k] - window[2];

                // The overshoot after a real step does not come back to where it started.
                var step = Math.Min(Math.Abs(values[k + 1] - values[k - 1]), Math.Abs(values[k + 2] - values[k - 2]));
                spikes[k] = (sbyte)(Math.Abs(excess) > Math.Max(limit, 2 * step) ? Math.Sign(excess) : 0);
            }
        }

        return spikes;
    }
}
