using System.Text.Json;
using Teg.Web.History;
using Teg.Web.Tests.Support;

namespace Teg.Web.Tests;

public sealed class HistoryApiTests : IAsyncLifetime
{
    private TestHost _host;

    public async ValueTask InitializeAsync() => _host = await TestHost.Start();

    public ValueTask DisposeAsync() => _host.DisposeAsync();

    [Fact]
    public async Task A_year_keeps_a_one_second_peak_and_shows_gaps_faults_and_reboots()
    {
        string[] readings = ["", "\"v_teg\":140", """ "faults":["pump_stall"] """, ""];
        _host.Store.Samples.Append("oven-1", readings.Select((changes, second) => Units.Oven(second, Units.Noon.AddSeconds(second), changes)));
        _host.Store.Samples.Append("oven-1", [Units.Oven(0, Units.Noon.AddDays(100), boot: 2)]);

        var history = await _host.Get("units/oven-1/history?from=2026-01-01&to=2027-01-01&channels=v_teg,flow_kg_s");

        Assert.Equal("[140,null,50]", history.At("series.v_teg.max").GetRawText());
        Assert.False(history.At("series").TryGetProperty("flow_kg_s", out _));
        Assert.Equal(["fault", "reboot"], history.At("markers").EnumerateArray().Select(marker => marker.Text("kind")));
    }

    [Fact]
    public void Slow_logging_is_not_a_gap_but_a_pause_in_it_is() =>
        Assert.Equal([0, 1, 2, 3, null, 4], Gaps.Rows([0, 60_000, 120_000, 180_000, 600_000], bucketS: 1));

    [Fact]
    public async Task Days_begin_at_the_viewers_midnight()
    {
        var lateEvening = Units.Noon.AddHours(11);
        _host.Store.Samples.Append("oven-1", Enumerable.Range(0, 181).Select(step => Units.Oven(step, lateEvening.AddSeconds(10 * step))));
        async Task<IEnumerable<double>> NetWh(int offsetMin) =>
            (await _host.Get($"units/oven-1/energy?from=2026-01-05T12:00Z&to=2026-01-06T12:00Z&utc_offset_min={offsetMin}"))
            .EnumerateArray().Select(day => Math.Round(day.Number("net_wh"), 1));

        Assert.Equal([38.5, 0], await NetWh(0));
        Assert.Equal([0, 38.5], await NetWh(120));
    }

    [Fact]
    public async Task Today_and_the_live_view_follow_a_clock_that_runs_ahead()
    {
        var later = new DateTimeOffset(DateTime.UtcNow.Date.AddDays(3).AddHours(6));
        _host.Store.Samples.Append("oven-1", Enumerable.Range(0, 181).Select(step => Units.Oven(step, later.AddSeconds(10 * step))));

        Assert.Equal(38.5, (await _host.Get("units"))[0].Number("today_net_wh"), 1);
        Assert.NotEmpty((await _host.Get("units/oven-1/history?last_s=60")).At("unix_s").EnumerateArray());
    }

    [Fact]
    public async Task One_units_absurd_sample_breaks_no_view()
    {
        using var unit = await MqttPeer.Unit(_host, "odd");
        await unit.ReportsSettings();
        const string absurd = """ "v_teg":1e300,"i_teg":1e300,"pump":1e308,"p_model_w":-1e308,"r_ohm":1e-320,"e_gross_wh":1e308 """;
        await unit.Sends(absurd);
        await unit.Sends(absurd);
        await unit.Sends(absurd + """, "time":"9999-12-31T23:59:59Z" """);
        await Wait.Until(() => _host.Store.Units.Find("odd").LastSample?.Seq >= 2, "the samples");

        Assert.Equal(JsonValueKind.Null, (await _host.Get("units"))[0].At("p_net_w").ValueKind);
        foreach (var path in new[] { "units/odd", "units/odd/history?last_s=60&channels=v_teg,p_teg_w", "units/odd/energy" })
        {
            await _host.Get(path);
        }
    }
}
