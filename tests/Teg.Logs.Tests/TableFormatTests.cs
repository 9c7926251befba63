using System.Text;
using CsCheck;
using Teg.Common;
using Teg.Model.Messages;

namespace Teg.Logs.Tests;

public sealed class TableFormatTests : LogTest
{
    [Theory]
    [InlineData("v_teg,i_teg\n4.5,0.25\n3,1.39\n")]
    [InlineData("Voltage (V);Current ( mA )\r\n4,5;250\r\n3;1390\r\n;\r\n")]
    [InlineData("VOLTAGE_MV\tcurrent_mA\r4500\t250\r\r3000\t1390")]
    [InlineData("V,I\n4.5,0.25\n3,1.39\n")]
    [InlineData("U [V] | I [A]\n4.5 | 0.25\n3 | 1.39\n")]
    [InlineData("# voltage current\n  4.5   0.25\n  3.0   1.39\n")]
    [InlineData("sep=;\nSweep of the 1.5\" module\nDate;2026-01-05\n\nVoltage;Current\nV;mA\n4,5;250\n3;1.390,0\n")]
    [InlineData("\"Voltage, V\",\"Current, A\",Remarks\n\"4,5\",\"0,25\",\"two\nlines\"\n\"3\", \"1,39\",\n")]
    [InlineData("i_teg,v_teg,\n250 mA,4.5 V,\n# paused\ni_teg,v_teg,\n1.39e0,３,\nTotal,7.5,\n")]
    [InlineData("Voltage（V）,Current（µA）\n4.5,\"250,000\"\n3,\"1,390,000\"\n\0\0\0\0")]
    public void A_file_as_people_save_it_gives_the_clean_values(string text)
    {
        using var log = Open(text);
        Assert.Equal([4.5, 3], Values(log, Quantity.TegV));
        Assert.Equal([0.25, 1.39], Values(log, Quantity.TegA));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void The_encoding_is_detected(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        using var log = Open([.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("Hot in (°F),Current (µA)\n212,5000\n")]);
        Assert.Equal((100, 0.005), (Values(log, Quantity.HotInC)[0], Values(log, Quantity.TegA)[0]));
    }

    [Theory]
    [InlineData(932)]
    [InlineData(936)]
    [InlineData(949)]
    [InlineData(950)]
    public void Degree_signs_in_east_asian_code_pages_need_no_flag(int codePage)
    {
        using var log = Open(CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes("Hot in (°F),Cold in (℃)\n212,20\n"));
        Assert.Equal((100, 20), (Values(log, Quantity.HotInC)[0], Values(log, Quantity.ColdInC)[0]));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData(" \n\n", "empty")]
    [InlineData("\u007FELF\u0002\u0001\u0001\0\0\0\0\u0003", "binary")]
    [InlineData("Dear reader,\nno table here.\n", "no table")]
    [InlineData("PK\u0003\u0004 and no more", "damaged")]
    [InlineData("v_teg,i_teg\n4.5,0.2\n\nabout 3,1\n", "line 4, column 'v_teg': 'about 3'")]
    [InlineData("v_teg,i_teg\n4,5,0,2\n", "4 cells")]
    [InlineData("v_teg;i_teg\n4,5;0,2\n3.5;1\n", "--decimal")]
    [InlineData("v_teg\ti_teg\n4,125\t1,250\n", "--decimal")]
    [InlineData("v_teg;i_teg\n974;1\n1.110;2\n", "--decimal")]
    [InlineData("v_teg,i_teg\n4.5 A,1\n", "unit")]
    [InlineData("v_teg,note\n4.5,2\" pipe\n4,ok\n3,3\" pipe\n", "line 2, column 2")]
    [InlineData("Voltage,Volts\n1,2\n", "--map v_teg=")]
    [InlineData("v_teg,pump\n1,57\n", "[%]")]
    public void What_cannot_be_read_for_certain_is_refused_with_its_cause(string text, string cause) => AssertRefused(() => Open(text), cause);

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        using (var sparse = File.Create(Folder.File("huge.csv")))
        {
            sparse.SetLength(LogLimits.TotalBytes + 1);
        }

        AssertRefused(() => Log.Open([Folder.File("huge.csv")]), "1024 MiB");
        AssertRefused(() => Open("v_teg\n" + new string('1', 70_000)), "line 2", "65536");
        AssertRefused(() => Open("v_teg" + new string(',', 1000) + "\n1\n"), "1001 columns");
    }

    [Fact]
    public void A_failed_sensor_is_told_from_an_absent_one()
    {
        using var log = Open("v_teg,hot_in_c\n1,\n2,#DIV/0!\n3,-127\n4,-999\n5\n6,80\n", new LogOptions { Missing = ["-127"] });
        Assert.Equal([.. Enumerable.Repeat(ValueStatus.Failed, 5), ValueStatus.Valid], log.Rows().Select(row => row.Status(Quantity.HotInC)));
        Assert.Equal(ValueStatus.Absent, log.Rows().First().Status(Quantity.ColdInC));
        AssertNoted(log.Notes, "line 3 and 2 more: no value in column 'hot_in_c'");
        AssertNoted(log.Notes, "line 6: the row is shorter");
    }

    [Fact]
    public void A_last_line_cut_short_is_left_out()
    {
        using var log = Open("t_s,v_teg,i_teg\n0,57.1,1.39\n1,5");
        Assert.Equal([57.1], Values(log, Quantity.TegV));
        AssertNoted(log.Notes, "line 3");
    }

    [Fact]
    public void Bad_rows_are_left_out_and_counted_on_request()
    {
        using var log = Open("v_teg,i_teg\n1,1\nx,2\n3,3,3\n4,4\n", new LogOptions { SkipBadRows = true });
        Assert.Equal([1, 4], Values(log, Quantity.TegV));
        AssertNoted(log.Notes, "line 3 and 1 more");
    }

    [Fact]
    public void Map_names_a_column_by_header_or_number_and_can_give_its_unit()
    {
        using var log = Open("Ch1 (mV),Ch2,Voltage,Q (L/min),Other\n4500,250,9,6,1\n", new LogOptions { Map = ["v_teg=ch1", "i_teg=2[mA]"] });
        var row = log.Rows().Single();
        Assert.Equal((4.5, 0.25), (row[Quantity.TegV], row[Quantity.TegA]));
        Assert.Equal(0.1, row[Quantity.FlowKgS], 12);
        AssertNoted(log.Notes, "not used: 'Voltage', 'Other'");
        AssertNoted(log.Notes, "--density");
        Assert.Equal([2, 4], Values(Open("1,2\n3,4\n", new LogOptions { Map = ["v_teg=2"] }), Quantity.TegV));
    }

    [Theory]
    [InlineData("v_teg", "NAME=COLUMN")]
    [InlineData("volts=A", "v_teg")]
    [InlineData("v_teg=C", "'A', 'B (V)'")]
    [InlineData("i_teg=B", "[UNIT]")]
    public void A_wrong_map_is_refused(string map, string cause) => AssertRefused(() => Open("A,B (V)\n1,2\n", new LogOptions { Map = [map] }), cause);

    [Fact]
    public void What_the_writer_writes_reads_back_exactly() => Gen.Double[0, 1e6].Array[1, 20].Sample(
        values =>
        {
            using var text = new StringWriter();
            var writer = new LogWriter(text, ["v_bat", "hot_in_c"], new DateTime(2026, 1, 5), withStatus: true);
            foreach (var (at, value) in values.Index())
            {
                writer.Write(at * 0.25, [value, double.NaN], "=tracking", "a, \"b\"");
            }

            using var log = Open(text.ToString());
            Assert.Equal(values.Select((value, at) => (at * 0.25, value, "=tracking", "a, \"b\"")), log.Rows()
                .Select(row => (row.TimeS, row[Quantity.BatteryV], row.State, row.Faults)));
            Assert.Empty(log.Notes);
        },
        seed: "0000000000001",
        iter: 20,
        threads: 1);

    [Fact]
    public void A_damaged_file_is_read_or_refused_but_never_crashes()
    {
        const string clean = "Title\ntime;Voltage (V);pump;state\n05.01.2026 10:00:00;4,5;0,5;\"a\"\n05.01.2026 10:00:01+02:00;1.234,5;1;b\n";
        const string letters = "\"\n;,.:-#e09 (%\0é";
        var (random, refused) = (new Random(5), 0);
        for (var trial = 0; trial < 400; trial++)
        {
            var text = clean.ToCharArray();
            for (var change = 0; change < 3; change++)
            {
                text[random.Next(text.Length)] = letters[random.Next(letters.Length)];
            }

            var error = Record.Exception(() => Log.Open([Folder.Write("damaged.csv", new string(text))]).Rows().ToList());
            Assert.True(error is null or InputException, $"{new string(text)}\n{error}");
            refused += error == null ? 0 : 1;
        }

        Assert.InRange(refused, 1, 399);
    }
}
