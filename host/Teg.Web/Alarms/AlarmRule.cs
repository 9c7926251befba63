using System.Text.Json.Serialization;
using Teg.Common;
using Teg.Web.Fleet;

namespace Teg.Web.Alarms;

/// <summary>When to raise an alarm. A level rule watches for high readings if its set level is above its clear level, otherwise for low ones.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record AlarmRule
{
    private const int LongestName = 80;
    private const int LongestDelayS = 30 * 86400;
    private const int LeastSilenceS = 2;

    /// <summary>Given by the host.</summary>
    public string Id { get; init; } = "";

    public required string Name { get; init; }

    public required AlarmKind Kind { get; init; }

    /// <summary>Null for every unit.</summary>
    public string? Unit { get; init; }

    public string? Channel { get; init; }

    public double? SetLevel { get; init; }

    public double? ClearLevel { get; init; }

    /// <summary>How long the cause, or the silence, must last.</summary>
    public double DelayS { get; init; }

    public string Description => Kind switch
    {
        AlarmKind.NoData => $"Nothing heard for {Wording.Duration(DelayS)}.",
        AlarmKind.Fault => $"The unit reports a fault{Lasting}.",
        _ => $"{Watched?.Label} at or {(WatchesHigh ? "above" : "below")} {Level(SetLevel)}{Lasting}; clears at {Level(ClearLevel)}.",
    };

    internal Channel? Watched => Fleet.Channel.Find(Channel);

    internal bool WatchesHigh => SetLevel > ClearLevel;

    private string Lasting => DelayS > 0 ? $" for {Wording.Duration(DelayS)}" : "";

    public string Level(double? value) => Wording.Quantity(value, Watched?.Unit ?? "");

    public void Check()
    {
        if (FindProblem() is { } problem)
        {
            throw new InputException(problem);
        }
    }

    private string? FindProblem() => this switch
    {
        _ when string.IsNullOrWhiteSpace(Name) || Name.Length > LongestName => $"name must be 1 to {LongestName} characters",
        { DelayS: not (>= 0 and <= LongestDelayS) } => $"delay_s must be from 0 to {LongestDelayS}",
        { Kind: AlarmKind.NoData, DelayS: < LeastSilenceS } => $"delay_s of a no_data rule must be at least {LeastSilenceS}",
        { Kind: not AlarmKind.Level } => Channel == null && SetLevel == null && ClearLevel == null ? null : "only a level rule takes a channel and levels",
        { Watched: null } => "channel must be one of " + string.Join(", ", Fleet.Channel.All.Select(channel => channel.Key)),
        _ when !double.IsFinite(SetLevel - ClearLevel ?? double.NaN) => "set_level and clear_level must both be numbers",
        _ => SetLevel == ClearLevel ? "clear_level must differ from set_level, or the alarm would chatter" : null,
    };
}
