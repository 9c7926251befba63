namespace Teg.Simulation.Heat;

/// <summary>The heat source against time. It has no state, so runs may share one, and it goes on past its duration.</summary>
public sealed class HeatProfile(double durationS, Func<double, HeatSource> at)
{
    /// <summary>31 days: the longest run.</summary>
    public const double LongestS = 2_678_400;

    private const double HourS = 3600;

    public double DurationS => durationS;

    public bool IsSteady { get; private init; }

    public HeatSource At(double timeS) => at(timeS);

    public static HeatProfile Steady(double hotInC, double coldInC, double durationS = 1200) =>
        new(durationS, _ => new HeatSource(hotInC, coldInC)) { IsSteady = true };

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

    /// <summary>
    /// Made-up town traffic, 1200 s: idles, pulls and cruises of 5 to 40 s, in which the gas flow runs from 0.3 to 2 times
    /// the nominal one and the temperature difference follows it slowly, from about half to 1.3 times the nominal one.
    /// </summary>
    public static HeatProfile Drive(HeatSource nominal)
    {
        const double durationS = 1200;
        var random = new Random(2005);
        var points = new List<(double TimeS, HeatSource Heat)>();
        var (throttle, warmth, nextChangeS) = (0.0, 0.3, 0.0);
        for (var timeS = 0.0; timeS <= durationS; timeS += 2)
        {
            if (timeS >= nextChangeS)
            {
                (throttle, nextChangeS) = (random.Next(3) == 0 ? 0 : random.NextDouble(), timeS + random.Next(5, 41));
            }

            warmth = Lag.Follow(warmth, throttle, 2, 25);
            var hotInC = nominal.ColdInC + (nominal.HotInC - nominal.ColdInC) * (0.55 + 0.85 * warmth);
            points.Add((timeS, new HeatSource(hotInC, nominal.ColdInC, nominal.HotFlowKgS * (0.3 + 1.7 * throttle))));
        }

        return Through(points);
    }

    /// <summary>The same heat, over and over.</summary>
    public HeatProfile Repeating() => new(durationS, timeS => at(timeS % durationS));
}
