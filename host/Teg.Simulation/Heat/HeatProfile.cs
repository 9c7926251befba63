namespace Teg.Simulation.Heat;

/// <summary>The heat source against time. It has no state, so runs may share one, and it goes on past its duration.</summary>
public sealed class HeatProfile(double durationS, Func<double, HeatSource> at)
{
    private const double HourS = 3600;

    public double DurationS => durationS;

    public HeatSource At(double timeS) => at(timeS);

    public static HeatProfile Steady(double hotInC, double coldInC, double durationS = 1200) => new(durationS, _ => new HeatSource(hotInC, coldInC));

    /// <summary>The hot inlet swings as a sine about its mean.</summary>
    public static HeatProfile Swing(double meanHotInC, double amplitudeK, double periodS, double coldInC, double durationS = 1800) =>
        new(durationS, timeS => new HeatSource(meanHotInC + amplitudeK * Math.Sin(Math.Tau * timeS / periodS), coldInC));

    /// <summary>The hot inlet holds each level in turn, and the last for ever.</summary>
    public static HeatProfile Steps(double coldInC, double holdS, params double[] hotInC) =>
        new(holdS * hotInC.Length, timeS => new HeatSource(hotInC[(int)Math.Clamp(timeS / holdS, 0, hotInC.Length - 1)], coldInC));

    /// <summary>Straight lines through points in order of time, level before the first and after the last.</summary>
    public static HeatProfile Through(IReadOnlyList<(double TimeS, HeatSource Heat)> points)
    {
        var times = points.Select(point => point.TimeS).ToArray();
        var heats = points.Select(point => point.Heat).ToArray();
        return new HeatProfile(times[^1], timeS =>
        {
            var found = times.AsSpan().BinarySearch(timeS);
            var next = ~found;
            return found >= 0 ? heats[found]
                : next == 0 ? heats[0]
                : next == times.Length ? heats[^1]
                : heats[next - 1].Towards(heats[next], (timeS - times[next - 1]) / (times[next] - times[next - 1]));
        });
    }

    /// <summary>
    /// An assumed working day of a pizza oven, 14 hours: a 30-minute warm-up, 12 hours at 265 ± 10 °C with a changing draught
    /// and two idle spells at 200 °C, a storage tank that warms from 8 to 30 °C, and the cool-down.
    /// </summary>
    public static HeatProfile OvenDay()
    {
        (double Hour, double HotInC, double FlowKgS)[] schedule =
        [
            (0, 20, 0.035), (0.5, 265, 0.0415), (4, 265, 0.0415), (4.15, 200, 0.035), (5, 200, 0.035), (5.15, 265, 0.0415),
            (9, 265, 0.0415), (9.15, 200, 0.035), (9.75, 200, 0.035), (9.9, 265, 0.0415), (12.5, 265, 0.0415), (13, 80, 0.02), (14, 30, 0.01),
        ];
        var firing = Through([.. schedule.Select(at => (at.Hour * HourS, new HeatSource(at.HotInC, 8 + 22 * Math.Min(1, at.Hour / 12.5), at.FlowKgS)))]);
        return new HeatProfile(firing.DurationS, timeS =>
        {
            var heat = firing.At(timeS);
            var fire = Math.Clamp((heat.HotInC - 200) / 65, 0, 1);
            return new HeatSource(
                heat.HotInC + 10 * fire * Math.Sin(Math.Tau * timeS / 900),
                heat.ColdInC,
                heat.HotFlowKgS + 0.0045 * fire * Math.Sin(Math.Tau * timeS / 2300));
        });
    }

    /// <summary>The same heat, over and over.</summary>
    public HeatProfile Repeating() => new(durationS, timeS => at(timeS % durationS));

    public HeatProfile Lasting(double newDurationS) => new(newDurationS, at);
}
