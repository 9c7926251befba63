using Teg.Common;
using Teg.Model.Messages;

namespace Teg.Telemetry.Tests;

public class HistoryTests(Stores stores)
{
    private static readonly DateTimeOffset Noon = Make.Noon;

    [Theory, OnBothDatabases]
    public async Task Peaks_and_gaps_show_at_every_zoom(string kind)
    {
        using var store = await stores.New(kind);
        store.Samples.Append("a", Enumerable.Range(0, 600).Select(seq => Make.Sample(seq, seq == 77 ? 700 : 100, atS: seq < 300 ? seq : seq + 86_400)));
        foreach (var days in new[] { 0.01, 0.3, 2, 31, 365 })
        {
            var series = store.History.Series("a", ["p_teg_w", "p_net_w", "v_bat"], Noon, Noon.AddDays(days));
            Assert.Equal((700, 100, 690), (series.Columns["p_teg_w"].Max.Max(), series.Columns["p_teg_w"].Min.Min(), series.Columns["p_net_w"].Max.Max()));
            Assert.All(series.Columns["v_bat"].Mean, mean => Assert.Null(mean));
            Assert.Equal(days > 1 ? 1 : 0, series.TimesMs.Zip(series.TimesMs[1..]).Count(pair => pair.Second - pair.First > series.BucketS * 1000));
            Assert.InRange(days * 86_400 / series.BucketS, 400, 1000);
        }

        Assert.Equal(102, store.History.Series("a", ["p_teg_w"], Noon, Noon.AddDays(31)).Columns["p_teg_w"].Mean[0].Value, 1e-4);
        Assert.Equal((Noon, Noon.AddSeconds(86_999)), store.History.Extent("a"));
        Assert.Throws<InputException>(() => store.History.Series("a", ["state"], Noon, Noon));
    }

    [Theory, OnBothDatabases]
    public async Task A_reboot_is_marked_and_adds_no_energy_whatever_the_counters_do(string kind)
    {
        using var store = await stores.New(kind);
        var samples = Make.Run(0, 361).Concat(Enumerable.Range(0, 361).Select(seq => Make.Sample(seq, boot: 2, atS: 400 + seq))).ToList();
        samples.ForEach(sample => sample["e_gross_wh"] = sample.Boot == 1 ? 5000 + sample.Seq : sample.Seq);
        samples[500].Faults = Faults.DryOut;
        store.Samples.Append("a", samples);
        var energy = store.History.Energy("a", Noon.AddDays(-40), Noon.AddDays(40));
        Assert.Equal((20, 2, 18), (Math.Round(energy.GrossWh, 9), Math.Round(energy.PumpWh, 9), Math.Round(energy.NetWh, 9)));
        Assert.Equal(5, store.History.FleetEnergy(Noon.AddMinutes(1), Noon.AddMinutes(4))["a"].GrossWh, 1e-9);
        UnitEvent[] expected =
        [
            new(Noon.AddSeconds(400), UnitEventKind.Reboot, null), new(samples[500].Time, UnitEventKind.FaultRaised, "dry_out"),
            new(samples[501].Time, UnitEventKind.FaultCleared, "dry_out"),
        ];
        Assert.Equal(expected, store.History.Events("a", Noon, Noon.AddHours(1)));
        Assert.Equal(expected[1..], store.History.Events("a", Noon, Noon.AddHours(1), limit: 2));
    }

    [Theory, OnBothDatabases]
    public async Task A_day_offline_arrives_late_as_summaries_and_is_counted_once(string kind)
    {
        using var store = await stores.New(kind);
        var summaries = Enumerable.Range(1, 288).Select(seq => new Sample(1, seq, Noon.AddSeconds(300 * seq))
        {
            ["period_s"] = 300,
            ["v_teg"] = 80,
            ["i_teg"] = 2,
            ["p_pump_w"] = 10,
            ["p_net_w"] = 90,
        }).ToList();
        store.Samples.Append("a", [Make.Sample(0), Make.Sample(289, atS: 86_400)]);
        store.Samples.Append("a", summaries[100..]);
        store.Samples.Append("a", summaries);

        var india = TimeZoneInfo.CreateCustomTimeZone("+05:30", TimeSpan.FromMinutes(330), "", "");
        var days = store.History.DailyEnergy("a", new DateOnly(2026, 1, 1), new DateOnly(2026, 3, 1), india);
        Assert.Equal([(31, 6.5 * 90), (1, 17.5 * 90)], days.Select(day => (day.Day.Day, Math.Round(day.Energy.NetWh, 6))));
        Assert.Equal(720, store.History.Series("a", ["p_net_w"], Noon, Noon.AddHours(12)).TimesMs.Length);
        Assert.Equal(100, store.History.Series("a", ["p_net_w"], Noon.AddSeconds(50), Noon.AddSeconds(150)).TimesMs.Length);
    }

    [Theory, OnBothDatabases]
    public async Task Retention_deletes_whole_old_days_and_nothing_newer(string kind)
    {
        using var store = await stores.New(kind);
        var samples = Enumerable.Range(0, 400).Select(seq => Make.Sample(seq, atS: seq * 600)).ToList();
        store.Samples.Append("a", samples);
        var midnight = Noon.AddHours(36);
        var keptWh = store.History.Energy("a", midnight, Noon.AddDays(9)).GrossWh;
        Retention.DeleteBefore(store.Database, midnight.AddHours(5));
        Assert.Equal(samples.Where(sample => sample.Time >= midnight).Select(sample => sample.Seq), store.Samples.Read("a").Select(sample => sample.Seq));
        Assert.Equal(keptWh, store.History.Energy("a", Noon, Noon.AddDays(9)).GrossWh, 1e-9);
        Assert.Equal(1, store.Samples.Append("a", samples[..1]).Added);
    }
}
