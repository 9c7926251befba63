using System.Diagnostics;
using Teg.Common;
using Teg.Logs;
using Teg.Physics.Dynamics;
using Teg.Simulation.Plants;

namespace Teg.Benchmarks;

/// <summary>The whole of <c>teg calibrate</c>, as its own process, on a day and on ten days of 1 Hz telemetry.</summary>
internal sealed class CalibrationBenchmark : IBenchmark
{
    private const int DayS = 86_400;

    public string Name => "calibration";

    public async Task Run(Scoreboard scoreboard)
    {
        var folder = Directory.CreateTempSubdirectory("teg-calibration-");
        try
        {
            var unitPath = Path.Combine(folder.FullName, "unit.json");
            var unit = UnitFile.Preset("oven");
            var model = unit.Model;
            (model.SeebeckVPerK, model.ResistanceOhm, model.HotKPerW) = (0.6 * model.SeebeckVPerK, 1.4 * model.ResistanceOhm, 1.3 * model.HotKPerW);
            model.HotMassJPerK = model.ColdMassJPerK = model.CoolantMassJPerK = 0;
            UnitFile.Save(unit, unitPath);
            string[] logs = [WriteLog(folder, 1), WriteLog(folder, 10)];

            var clock = Stopwatch.StartNew();
            using (var log = Log.Open([logs[0]], null, null))
            {
                Scoreboard.Baseline($"read a day's {log.Rows().Count()} rows and fit nothing", clock.Elapsed.TotalSeconds, "s");
            }

            var (day, tenDays) = (await Calibrate(logs[0], unitPath), await Calibrate(logs[1], unitPath));
            scoreboard.AtMost("calibrate a day at 1 Hz", day.Seconds, 5, "s");
            scoreboard.AtMost($"calibrate ten days ({tenDays.Seconds:F1} s)", tenDays.Seconds / day.Seconds, 12, "x a day");
            scoreboard.AtMost("peak memory for ten days", tenDays.PeakMb, 500, "MB");
            scoreboard.AtMost("error of the fitted model's power, worse of the two", Math.Max(day.ErrorPercent, tenDays.ErrorPercent), 2, "%");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<(double Seconds, double PeakMb, double ErrorPercent)> Calibrate(string log, string unit)
    {
        var fitted = log + ".json";
        var start = new ProcessStartInfo("dotnet",
            [Path.Combine(AppContext.BaseDirectory, "teg.dll"), "calibrate", log, "--unit", unit, "--out", fitted, "--json"])
        {
            RedirectStandardOutput = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var (output, peakBytes) = (process.StandardOutput.ReadToEndAsync(), 0L);
        while (await Task.WhenAny(output, Task.Delay(20)) != output)
        {
            peakBytes = Math.Max(peakBytes, PeakBytes(process));
        }

        var seconds = clock.Elapsed.TotalSeconds;
        double PowerW(string name) => UnitOptimum.Solve(UnitFile.Load(name), 300, 20, 0.1).PMaxW;
        return (seconds, peakBytes / 1e6, 100 * Math.Abs(PowerW(fitted) / PowerW("oven") - 1));
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    /// <summary>Wandering heat, a dithering load, and half an hour of load and flow steps each day.</summary>
    private static string WriteLog(DirectoryInfo folder, int days)
    {
        var (unit, random, path) = (UnitFile.Preset("oven"), new Random(1), Path.Combine(folder.FullName, $"{days}.csv"));
        var plant = new LumpedThermalPlant(unit);
        plant.Settle(1.3, new ThermalInputs(250, 10, 0.08));
        double Noisy(double value) => value * (1 + 0.01 * (random.NextDouble() - 0.5));
        using var file = new StreamWriter(path);
        var writer = new LogWriter(file, ["v_teg", "i_teg", "hot_in_c", "cold_in_c", "cold_out_c", "p_pump_w", "pump"],
            DateTime.UnixEpoch.AddYears(56), withStatus: false);
        for (var timeS = 0; timeS < days * DayS; timeS++)
        {
            var stepping = timeS % DayS is > 20_000 and < 21_800;
            var pump = stepping ? 0.3 + 0.25 * (timeS / 400 % 3) : 0.57;
            var loadOhm = stepping ? 25 + 20 * (timeS / 150 % 3) : 41 * (0.96 + 0.08 * random.Next(2));
            var inputs = new ThermalInputs(250 + 15 * Math.Sin(timeS / 900.0), 10 + 4 * Math.Sin(timeS / 14_000.0), pump * unit.Pump.MaxFlowKgS);
            var currentA = plant.EmfV / (plant.ResistanceOhm + loadOhm);
            writer.Write(timeS, [Noisy(currentA * loadOhm), Noisy(currentA), Noisy(inputs.HotInC), Noisy(inputs.ColdInC), Noisy(plant.ColdOutC),
                Noisy(unit.Pump.PowerW(pump)), pump]);
            plant.Advance(1, currentA, inputs);
        }

        return path;
    }
}
