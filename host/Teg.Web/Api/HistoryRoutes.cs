using System.ComponentModel;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Teg.Common;
using Teg.Telemetry;
using Teg.Web.Fleet;
using Teg.Web.History;

namespace Teg.Web.Api;

internal static class HistoryRoutes
{
    private const int LeastPoints = 10;
    private const int MostPoints = 5000;
    private const int MostEvents = 400;

    public static void Map(RouteGroupBuilder unit)
    {
        unit.MapGet("/history", Series)
            .WithSummary("The least, mean and greatest value of channels in time buckets, with faults, reboots and calibrations.");
        unit.MapGet("/energy", Days).WithSummary("Energy on each whole day that the period touches.");
        unit.MapGet("/samples.csv", Samples).WithSummary("Every stored sample of the period, with teg export's columns and the unit's name.")
            .Produces<string>(contentType: "text/csv");
    }

    private static UnitHistory Series(
        [AsParameters] RangeQuery range,
        HistoryReader reader,
        [Description("Telemetry keys, separated by commas; p_teg_w is the generator's power.")] string channels = Channel.NetPower,
        [Description("The most buckets wanted.")] int points = 600)
    {
        string[] keys = [.. channels.Split(',', StringSplitOptions.TrimEntries).Distinct()];
        if (keys.Except(HistoryStore.Channels).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"'{unknown}' is not a channel; they are {string.Join(", ", HistoryStore.Channels)}");
        }

        return points is >= LeastPoints and <= MostPoints
            ? reader.Read(range.Id, range.Resolve(), keys, points, MostEvents)
            : throw new InputException($"points must be from {LeastPoints} to {MostPoints}");
    }

    private static IReadOnlyList<DayTotals> Days([AsParameters] RangeQuery range, [AsParameters] DayQuery day, HistoryReader reader) =>
        reader.Days(range.Id, range.Resolve(), day.Offset());

    private static IResult Samples([AsParameters] RangeQuery range, CancellationToken cancel)
    {
        var (from, to) = range.Resolve();
        return Results.Stream(
            async body =>
            {
                await using var writer = new StreamWriter(body, bufferSize: 16 * 1024, leaveOpen: true) { NewLine = "\n" };
                await SampleCsv.WriteAsync(writer, range.Store.Samples.Read(range.Id, from, to), cancel, range.Store.RequireUnit(range.Id).Name);
            },
            "text/csv; charset=utf-8",
            $"{range.Id}-{from:yyyyMMdd'T'HHmmss}Z.csv");
    }
}
