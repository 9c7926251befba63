using Teg.Common;
using Teg.Simulation.Heat;

namespace Teg.Simulation.Scenarios;

/// <summary>Checks a profile's keys and makes the heat that they describe.</summary>
internal static class ProfileBuilder
{
    private const double ShapeDurationS = 1800;

    public static HeatProfile Build(ProfileSpec spec, Hardware hardware, string? folder)
    {
        CheckTemperature(spec.HotInC, "profile.hot_in_c");
        CheckTemperature(spec.ColdInC, "profile.cold_in_c");
        Require.Within(spec.SwingShare, 0, 1, "profile.swing_share");
        Require.Within(spec.PeriodS, 1, HeatProfile.LongestS, "profile.period_s");
        Require.That(spec.Points.Count > 0 == (spec.Kind == ProfileKind.Points), "profile.points goes with, and only with, the kind points");
        Require.That(spec.File != null == (spec.Kind == ProfileKind.File), "profile.file goes with, and only with, the kind file");
        var nominal = hardware.Nominal with { HotInC = spec.HotInC ?? hardware.Nominal.HotInC, ColdInC = spec.ColdInC ?? hardware.Nominal.ColdInC };
        var (hotC, coldC) = (nominal.HotInC, nominal.ColdInC);
        var swingK = spec.SwingShare * (hotC - coldC);
        return spec.Kind switch
        {
            ProfileKind.Swing => HeatProfile.Swing(hotC, swingK, spec.PeriodS, coldC, ShapeDurationS),
            ProfileKind.Steps =>
                HeatProfile.Steps(coldC, spec.PeriodS, hotC, hotC + swingK, hotC - swingK, hotC, hotC - swingK, hotC + swingK).Repeating(),
            ProfileKind.Drive => HeatProfile.Drive(nominal).Repeating(),
            ProfileKind.OvenDay => HeatProfile.OvenDay(),
            ProfileKind.Points => Through(spec.Points, coldC),
            ProfileKind.File => TraceFile.Read(Path.Combine(folder ?? "", spec.File!), options: null, coldC).Profile,
            _ => HeatProfile.Steady(hotC, coldC, ShapeDurationS),
        };
    }

    private static HeatProfile Through(IReadOnlyList<ProfilePoint> points, double coldInC)
    {
        for (var i = 0; i < points.Count; i++)
        {
            var point = points[i] ?? throw new InputException($"profile.points[{i}] is null");
            Require.Within(point.AtS, 0, HeatProfile.LongestS, $"profile.points[{i}].at_s");
            Require.That(i == 0 || point.AtS > points[i - 1].AtS, $"profile.points[{i}].at_s must be later than the point before");
            CheckTemperature(point.HotInC, $"profile.points[{i}].hot_in_c");
            CheckTemperature(point.ColdInC, $"profile.points[{i}].cold_in_c");
            Require.Within(point.HotFlowKgS, 0, 1e6, $"profile.points[{i}].hot_flow_kg_s");
        }

        return HeatProfile.Through([.. points.Select(point => (point.AtS, new HeatSource(point.HotInC, point.ColdInC ?? coldInC, point.HotFlowKgS)))]);
    }

    private static void CheckTemperature(double? valueC, string key) => Require.Within(valueC, HeatSource.LowestC, HeatSource.HighestC, key);
}
