namespace Teg.Logs.Tests;

public sealed class TimeTests : LogTest
{
    [Theory]
    [InlineData("time", "2026-01-25T14:00:00Z")]
    [InlineData("time", "2026-01-25T19:30:00.000+05:30")]
    [InlineData("Timestamp", "2026-01-25 09:00:00 -0500")]
    [InlineData("Time (UTC)", "2026/01/25 14:00")]
    [InlineData("time", "25/01/2026 14:00:00")]
    [InlineData("time", "1/25/2026 2:00:00 PM")]
    [InlineData("time", "25.01.26 14:00:00,0")]
    [InlineData("time", "25-Jan-2026 14:00")]
    [InlineData("time", "Sun, January 25, 2026 14:00 GMT")]
    [InlineData("Date;Time", "2026-01-25;14:00:00")]
    [InlineData("time", "1769349600")]
    [InlineData("timestamp", "1769349600000")]
    [InlineData("Date/Time", "46047.5833333333")]
    public void Common_spellings_give_the_same_instant(string header, string cell) =>
        Assert.Equal(new DateTime(2026, 1, 25, 14, 0, 0), Open($"{header};v_teg\n{cell};1\n").StartUtc);

    [Theory]
    [InlineData("t_s", "0", "90")]
    [InlineData("Time ( min )", "0", "1.5")]
    [InlineData("t_ms", "5000", "95000")]
    [InlineData("Time", "23:59:00", "00:00:30")]
    [InlineData("Time", "00:10.0", "01:40.0")]
    public void Elapsed_time_is_in_seconds(string header, string first, string second)
    {
        var rows = Open($"{header},v_teg\n{first},1\n{second},1\n").Rows().ToList();
        Assert.Equal(90, rows[1].TimeS - rows[0].TimeS);
        Assert.Null(rows[0].Utc);
    }

    [Fact]
    public void Day_or_month_first_is_settled_by_a_later_row_or_the_flag_and_never_guessed()
    {
        const string text = "time,v_teg\n01/02/2026 10:00,1\n";
        AssertRefused(() => Open(text), "line 2", "--date-order dmy", "--date-order mdy");
        Assert.Equal(1, Open(text, new LogOptions { DateOrder = DateOrder.Mdy }).StartUtc.Value.Month);
        Assert.Equal(2, Open(text + "13/02/2026 10:00,1\n").StartUtc.Value.Month);
    }

    [Theory]
    [InlineData("46047.5", "[excel]")]
    [InlineData("10:30", "[min]")]
    [InlineData("2026-02-30 10:00", "line 2, column 'time'")]
    [InlineData("soon", "line 2, column 'time'")]
    public void A_doubtful_time_is_refused(string cell, string cause) => AssertRefused(() => Open($"time,v_teg\n{cell},1\n"), cause);

    [Fact]
    public void The_hour_that_repeats_in_autumn_stays_in_order()
    {
        using var log = Open(
            "time,v_teg\n2025-10-26 03:20,1\n2025-10-26 03:50,1\n2025-10-26 03:20,1\n2025-10-26 04:00,1\n",
                new LogOptions { TimeZone = "Europe/Helsinki" });
        Assert.Equal(new DateTime(2025, 10, 26, 0, 20, 0), log.StartUtc);
        Assert.Equal([0, 1800, 3600, 6000], log.Rows().Select(row => row.TimeS));
    }

    [Fact]
    public void A_file_with_its_newest_row_first_is_read_from_the_end()
    {
        using var log = Open("t_s,v_teg\n2,30\n1,20\n0,10\n");
        Assert.Equal([10, 20, 30], Values(log, Quantity.TegV));
        AssertNoted(log.Notes, "newest row first");
    }

    [Fact]
    public void Files_of_the_same_quantities_merge_by_time_and_repeats_count_once()
    {
        Folder.Write("a.csv", "t_s,v_teg\n2,12\n3,13\n");
        Folder.Write("b.csv", "t_s,v_teg\n0,10\n1,11\n2,12\n");
        Assert.Equal([10, 11, 12, 13], Values(Log.Open([Folder.Path]), Quantity.TegV));
        Folder.Write("c.csv", "t_s,v_teg\n3,99\n");
        AssertRefused(() => Log.Open([Folder.Path]), "a.csv, line 3", "c.csv, line 2");
    }

    [Fact]
    public void A_slower_file_is_interpolated_to_the_faster_one()
    {
        Folder.Write("volts.csv", "t_s,v_teg\n0,1\n1,1\n2,1\n3,1\n4,1\n");
        Folder.Write("probe.csv", "Time (s),Temperature (K)\n0,373.15\n2,393.15\n");
        using var log = Log.Open([Folder.Path], new LogOptions { Map = ["hot_in_c=probe.csv"] });
        Assert.Equal([100, 110, 120, double.NaN, double.NaN], Values(log, Quantity.HotInC).Select(value => Math.Round(value, 9)));
        AssertNoted(log.Notes, "interpolated");
    }

    [Fact]
    public void The_raw_peltier_files_give_the_same_data_as_their_converted_copy()
    {
        using Log raw = Log.Open([Repo.PublicData("peltier-generator-run")]), copy = Log.Open([Repo.PublicData("peltier-generator-run.csv")]);
        Assert.Equal(copy.Rows().Select(row => row.TimeS), raw.Rows().Select(row => row.TimeS));
        Assert.Equal(copy.Quantities, raw.Quantities);
        Assert.All(copy.Quantities, quantity => Assert.Equal(Values(copy, quantity), Values(raw, quantity)));
        AssertNoted(raw.Notes, "sign of the current");
        Assert.Empty(copy.Notes);
    }

    [Fact]
    public void Public_heat_profiles_are_read_as_they_are()
    {
        using var exhaust = Log.Open([Repo.PublicData("pems-exhaust.csv")]);
        Near.Relative(491.5 / 60_000 * 1.2, Values(exhaust, Quantity.HotFlowKgS).Average(), 0.001);
        using var stove = Log.Open([Repo.PublicData("3.21.23_ExactData.csv")], new LogOptions { Map = ["hot_in_c=Coal Hea Temperature"] });
        Assert.Equal((3735, 127), (stove.RowCount, Values(stove, Quantity.HotInC).Max()));
    }
}
