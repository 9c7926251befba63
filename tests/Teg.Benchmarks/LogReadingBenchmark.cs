using System.Diagnostics;
using System.Globalization;
using Teg.Logs;

namespace Teg.Benchmarks;

/// <summary>Checks and then reads a log at 1 Hz with 20 columns, beside one bare pass that splits and parses it.</summary>
internal sealed class LogReadingBenchmark : IBenchmark
{
    private const int RowsPerDay = 86_400;

    public string Name => "logs";

    public Task Run(Scoreboard scoreboard)
    {
        var path = Path.GetTempFileName();
        try
        {
            Write(path, days: 1);
            var bare = Seconds(() => File.ReadLines(path).Skip(1).Sum(line => line.Split(',').Skip(1).Sum(cell => double.Parse(cell, CultureInfo.InvariantCulture))));
            Scoreboard.Baseline("a day, split and parsed once", bare, "s");
            scoreboard.AtMost("a day, checked and read", Seconds(() => Read(path, () => { })), 1.5, "s");

            Write(path, days: 10);
            var (before, peak) = (GC.GetTotalMemory(forceFullCollection: true), 0L);
            scoreboard.AtMost("ten days, checked and read", Seconds(() => Read(path, () => peak = Math.Max(peak, GC.GetTotalMemory(true)))), 15, "s");
            scoreboard.AtMost("ten days, memory held while reading", (peak - before) / 1e6, 10, "MB");
        }
        finally
        {
            File.Delete(path);
        }

        return Task.CompletedTask;
    }

    private static void Write(string path, int days)
    {
        string[] columns = [.. Model.Messages.Readings.Names, .. Model.Messages.Estimates.Names.Take(7)];
        using var text = new StreamWriter(path);
        var (writer, random) = (new LogWriter(text, columns, new DateTime(2026, 1, 5)), new Random(1));
        for (var second = 0; second < days * RowsPerDay; second++)
        {
            writer.Write(second, [.. columns.Select(_ => random.Next(100_000) / 1000.0)]);
        }
    }

    private static double Read(string path, Action eachDay)
    {
        using var log = Log.Open([path]);
        var sum = 0.0;
        foreach (var row in log.Rows())
        {
            sum += row[Quantity.TegV];
            if (row.TimeS % RowsPerDay == RowsPerDay / 2)
            {
                eachDay();
            }
        }

        return sum;
    }

    private static double Seconds(Func<double> work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
