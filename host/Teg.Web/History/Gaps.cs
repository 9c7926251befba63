namespace Teg.Web.History;

/// <summary>Tells missing data from slow data, so that a chart breaks its line only where something is missing.</summary>
internal static class Gaps
{
    private const double StepsInAGap = 2.5;
    private const int LeastStepsToJudge = 3;

    /// <returns>The index of each time, with null added inside each gap.</returns>
    public static List<int?> Rows(long[] timesMs, double bucketS)
    {
        long[] steps = [.. timesMs.Zip(timesMs.Skip(1), (earlier, later) => later - earlier).Order()];
        var usualMs = Math.Max(Math.Max(bucketS, 1) * 1000, steps.Length >= LeastStepsToJudge ? steps[(steps.Length - 1) / 2] : 0);
        var rows = new List<int?>(timesMs.Length);
        for (var index = 0; index < timesMs.Length; index++)
        {
            if (index > 0 && timesMs[index] - timesMs[index - 1] > StepsInAGap * usualMs)
            {
                rows.Add(null);
            }

            rows.Add(index);
        }

        return rows;
    }
}
