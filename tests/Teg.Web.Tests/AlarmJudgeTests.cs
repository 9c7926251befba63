using Teg.Telemetry;
using Teg.Web.Alarms;
using Teg.Web.Tests.Support;

namespace Teg.Web.Tests;

public sealed class AlarmJudgeTests
{
    private static readonly AlarmRule BatteryLow =
        new() { Id = "low", Name = "Low", Kind = AlarmKind.Level, Channel = "v_bat", SetLevel = 11.5, ClearLevel = 12.5 };
    private static readonly AlarmRule NoData = new() { Id = "quiet", Name = "Quiet", Kind = AlarmKind.NoData, DelayS = 300 };

    private readonly AlarmJudge _judge = new(Units.Noon);
    private readonly List<Alarm> _active = [];

    [Fact]
    public void A_low_alarm_sets_at_one_level_and_clears_only_at_the_other() =>
        Assert.Equal([0, 1, 1, 1, 0, 0],
            new[] { 11.6, 11.5, 11.6, 12.4, 12.5, 11.6 }.Select((volts, second) => Active(BatteryLow, second, $"\"v_bat\":{volts}")));

    [Fact]
    public void A_set_level_above_the_clear_level_watches_for_high_readings()
    {
        var hot = BatteryLow with { Channel = "cold_out_c", SetLevel = 70, ClearLevel = 60 };
        Assert.Equal([0, 1, 1, 0], new[] { 69, 70, 61, 60 }.Select((celsius, second) => Active(hot, second, $"\"cold_out_c\":{celsius}")));
    }

    [Fact]
    public void The_delay_starts_again_when_the_cause_lets_up()
    {
        (int Second, double Volts)[] steps = [(0, 11), (9, 11), (10, 12), (11, 11), (20, 11), (21, 11)];
        Assert.Equal([0, 0, 0, 0, 0, 1], steps.Select(step => Active(BatteryLow with { DelayS = 10 }, step.Second, $"\"v_bat\":{step.Volts}")));
    }

    [Fact]
    public void A_failed_sensor_neither_sets_nor_clears_an_alarm() =>
        Assert.Equal([0, 1, 1], new[] { "null", "11", "null" }.Select((volts, second) => Active(BatteryLow, second, $"\"v_bat\":{volts}")));

    [Fact]
    public void Each_fault_has_its_own_alarm()
    {
        var rule = new AlarmRule { Id = "fault", Name = "Fault", Kind = AlarmKind.Fault };
        Assert.Equal(1, Active(rule, 0, """ "faults":["pump_stall"] """));
        Assert.Equal(2, Active(rule, 1, """ "faults":["pump_stall","coolant_hot"] """));
        Active(rule, 2, """ "faults":["coolant_hot"] """);
        Assert.Equal("coolant_hot", Assert.Single(_active).Fault);
    }

    [Fact]
    public void Silence_is_judged_by_arrival_and_not_by_the_units_clock()
    {
        var ahead = Units.Live(Units.Oven(1, Units.Noon.AddDays(1)), seen: Units.Noon);
        Assert.Equal(0, Active([NoData], 299, ahead));
        Assert.Equal(1, Active([NoData], 300, ahead));
        Assert.Equal(0, Active([NoData], 301, ahead with { LastSeen = Units.Noon.AddSeconds(301) }));
    }

    [Fact]
    public void Time_when_the_host_was_down_is_not_the_units_silence()
    {
        var unit = Units.Live(Units.Oven(1, Units.Noon.AddHours(-5)));
        Assert.Equal([0, 1], new[] { 1, 300 }.Select(second => Active([NoData], second, unit)));
    }

    [Fact]
    public void An_imported_log_raises_nothing() =>
        Assert.Equal(0, Active([NoData, BatteryLow], 1000, Units.Live(Units.Oven(1, Units.Noon, "\"v_bat\":10")) with { Online = false, LastSeen = null }));

    [Fact]
    public void A_rule_for_another_unit_does_not_apply() => Assert.Equal(0, Active(BatteryLow with { Unit = "other" }, 0, "\"v_bat\":10"));

    [Fact]
    public void Deleting_a_rule_clears_its_alarms()
    {
        Assert.Equal(1, Active(BatteryLow, 0, "\"v_bat\":10"));
        Assert.Equal(0, Active([], 1, Units.Live(Units.Oven(1, Units.Noon, "\"v_bat\":10"))));
    }

    private int Active(AlarmRule rule, int second, string readings) =>
        Active([rule], second, Units.Live(Units.Oven(second, Units.Noon.AddSeconds(second), readings)));

    private int Active(AlarmRule[] rules, int second, UnitInfo unit)
    {
        var changes = _judge.Review(rules, [unit], _active, Units.Noon.AddSeconds(second));
        _active.RemoveAll(alarm => changes.Any(change => change.Id == alarm.Id));
        _active.AddRange(changes.Where(change => change.Cleared == null));
        return _active.Count;
    }
}
