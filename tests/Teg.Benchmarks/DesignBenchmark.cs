using System.Diagnostics;
using Teg.Common;
using Teg.Physics;
using Teg.Physics.Studies;

namespace Teg.Benchmarks;

/// <summary>The full models' steady solves, sweeps and time steps.</summary>
internal sealed class DesignBenchmark : IBenchmark
{
    private const int Side = 100;

    private static readonly (string Preset, string First, string Second)[] Maps =
    [
        ("oven-gen2", "module.outer_diameter_mm=9:25", "module.n_thickness_mm=0.5:6"),
        ("micro-standard", "both.exchanger.channel_width_um=30:300", "both.source.flow_l_per_min=0.5:8"),
        ("liquid-study", "module.leg_width_mm=0.3:3", "module.leg_length_mm=0.3:5"),
        ("exhaust-pins-jets", "hot.source.engine_rpm=800:5000", "cold.source.flow_l_per_min=3:20"),
        ("wick-nominal", "hot.source.heat_w=2:50", "cold.exchanger.wind_m_per_s=0:5"),
    ];

    public string Name => "design";

    public Task Run(Scoreboard scoreboard)
    {
        // Sweeps come first, so that the first of them pays for compilation as a user's does.
        foreach (var (preset, first, second) in Maps)
        {
            var clock = Stopwatch.StartNew();
            Sweep.Run(Design.Preset(preset), [$"{first}:{Side}", $"{second}:{Side}"]).Table.WriteCsv(TextWriter.Null);
            scoreboard.AtMost($"{Side} x {Side} sweep to CSV on {Environment.ProcessorCount} cores, {preset}", clock.Elapsed.TotalSeconds, 10, "s");
        }

        var oven = UnitFile.Preset("oven");
        Scoreboard.Baseline("reduced model's optimum, oven", MedianMs(() => UnitOptimum.Solve(oven, 265, 8, 0.07)), "ms");
        var solves = Design.PresetNames.Select(Design.Preset)
            .Select(design => (design.Name, Ms: MedianMs(() => design.Evaluate()))).OrderBy(solve => solve.Ms).ToList();
        scoreboard.AtMost($"steady solve, median preset ({solves[solves.Count / 2].Name})", solves[solves.Count / 2].Ms, 1, "ms");
        scoreboard.AtMost($"steady solve, slowest preset ({solves[^1].Name})", solves[^1].Ms, 1, "ms");
        foreach (var (preset, _, _) in Maps)
        {
            var design = Design.Preset(preset);
            var (plant, inputs) = (design.CreatePlant(), design.NominalInputs);
            var minuteMs = MedianMs(() =>
            {
                for (var step = 0; step < 600; step++)
                {
                    plant.Advance(0.1, plant.EmfV / (2 * plant.ResistanceOhm), inputs);
                }
            });
            Scoreboard.Baseline($"plant step, {preset}", 1e3 * minuteMs / 600, "us");
        }

        return Task.CompletedTask;
    }

    private static double MedianMs(Action work)
    {
        const int Runs = 101;
        return Enumerable.Range(0, Runs).Select(_ =>
        {
            var start = Stopwatch.GetTimestamp();
            work();
            return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }).Order().ElementAt(Runs / 2);
    }
}
