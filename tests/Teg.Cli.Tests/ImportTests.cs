using Teg.Telemetry;

namespace Teg.Cli.Tests;

public sealed class ImportTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Data => _folder.File("data");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Importing_twice_or_with_overlap_adds_only_what_is_new(bool dated)
    {
        Assert.Equal(5000, await Added(Log(dated, 0, 5000)));
        Assert.Equal(0, await Added(Log(dated, 0, 5000)));
        Assert.Equal(100, await Added(Log(dated, 4000, 1100)));
        Assert.Equal(Enumerable.Range(0, 5100).Select(second => (double?)second), Stored().Select(sample => sample["v_teg"]));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Different_logs_with_the_same_times_are_both_kept(bool dated)
    {
        Assert.Equal((10, 10), (await Added(Log(dated, 0, 10)), await Added(Log(dated, 0, 10, amps: 2))));
        Assert.Equal((0, 0), (await Added(Log(dated, 0, 10, amps: 2)), await Added(Log(dated, 0, 10))));
        Assert.Equal(dated ? 10 : 20, Stored().DistinctBy(sample => sample.Time).Count());
    }

    [Fact]
    public async Task Different_logs_with_the_same_boot_and_seq_are_both_kept()
    {
        static string Keyed(int day) => $"time,boot,seq,v_teg\n2026-01-0{day}T10:00:00Z,1,1,5\n2026-01-0{day}T10:00:00Z,1,1,5\n";
        Assert.Equal((1, 1), (await Added(Keyed(1)), await Added("time,boot,seq,v_teg\n2026-01-02T10:00:00Z,1,1,5\n")));
        Assert.Equal((0, 0), (await Added(Keyed(1)), await Added(Keyed(2))));
    }

    [Fact]
    public async Task Equal_rows_under_a_coarse_clock_are_all_kept()
    {
        var text = "time,v_teg\n" + string.Concat(Enumerable.Repeat("2026-01-05 10:00,5\n", 3));
        Assert.Equal((3, 0), (await Added(text), await Added(text)));
    }

    [Fact]
    public async Task Elapsed_time_runs_on_from_the_start_and_across_a_restart()
    {
        await Added("t_s,v_teg\n0,1\n2,2\n0,3\n2,4\n", "--start", "2026-01-05 12:00", "--time-zone", "+02:00");
        var start = new DateTimeOffset(2026, 1, 5, 10, 0, 0, TimeSpan.Zero);
        Assert.Equal([0, 2, 4, 6], Stored().Select(sample => (sample.Time - start).TotalSeconds));
    }

    [Fact]
    public async Task A_bad_row_stores_nothing()
    {
        (await Import(Log(dated: false, 0, 5000) + "5000,oops,1\n")).AssertRefused("line 5002", "v_teg", "oops");
        Assert.Empty(Stored());
    }

    [Fact]
    public async Task An_export_imports_to_the_same_samples()
    {
        using (var store = TelemetryStore.Open(new StoreLocation(Data)))
        {
            store.Samples.Append("source",
            [
                Sample.Parse("""
                    {"boot":7,"seq":9007199254740993,"time":"2026-01-05T10:00:00.25Z","v_teg":57.1,"i_teg":-0.4,"hot_in_c":null,"duty":0.231,
                     "enable":true,"state":"tracking","faults":["pump_stall","dry_out"],"e_net_wh":12.5,"note":"=1,\"x\""}
                    """),
                Sample.Parse("""{"boot":8,"seq":0,"time":"2026-01-05T10:05:00Z","v_teg":0,"i_teg":-0.4,"hot_in_c":-999,"state":"starting","faults":[],"period_s":60}"""),
            ]);
        }

        var exported = (await TegRun.Of("export", "--device", "source", "--data", Data)).Out;
        Assert.Equal((2, 0), (await Added(exported), await Added(exported)));
        Assert.Equal(Stored("source").Select(sample => sample.ToJson()), Stored().Select(sample => sample.ToJson()));
    }

    private static string Log(bool dated, int firstS, int count, int amps = 1) => (dated ? "time" : "t_s") + ",v_teg,i_teg\n"
        + string.Concat(Enumerable.Range(firstS, count).Select(second => $"{(dated ? $"{new DateTime(2026, 1, 5).AddSeconds(second):s}Z" : second)},{second},{amps}\n"));

    private Task<TegRun> Import(string text, params string[] flags) =>
        TegRun.Of(["import", _folder.Write("log.csv", text), "--device", "bench", "--data", Data, "--json", .. flags]);

    private async Task<int> Added(string text, params string[] flags) => (await Import(text, flags)).Json().GetProperty("added").GetInt32();

    private List<Sample> Stored(string unitId = "bench")
    {
        using var store = TelemetryStore.Open(new StoreLocation(Data));
        return [.. store.Samples.Read(unitId)];
    }
}
