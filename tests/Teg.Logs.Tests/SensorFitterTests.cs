using Teg.Logs.Sensors;

namespace Teg.Logs.Tests;

public sealed class SensorFitterTests : LogTest
{
    [Fact]
    public void Steinhart_hart_coefficients_are_recovered()
    {
        double[] terms = [1.129e-3, 2.341e-4, 8.77e-8];
        var rows = new[] { 100.0, 30, 10, 3, 1 }.Select(kilohm => (kilohm, Log: Math.Log(kilohm * 1000)))
            .Select(row => $"{1 / (terms[0] + terms[1] * row.Log + terms[2] * Math.Pow(row.Log, 3))},{row.kilohm}\n");
        var report = Assert.IsType<SensorReport.Thermistor>(Run("T (K),R (kΩ)\n" + string.Concat(rows)));
        Assert.All(terms.Zip(report.SteinhartHart), pair => Near.Relative(pair.First, pair.Second, 1e-5));
    }

    [Fact]
    public void The_murata_table_fits_to_a_fraction_of_a_kelvin()
    {
        using var log = Log.Open([Repo.PublicData("Murata_NCP18XH103F03RB_10k_3380k_0603.csv")], null, SensorFitter.Quantities);
        var report = Assert.IsType<SensorReport.Thermistor>(SensorFitter.Run(log));
        Assert.Equal((34, -40, 125), (report.Points, report.MinC, report.MaxC));
        Assert.InRange(report.MaxErrorK, 0.01, 0.3);
    }

    [Fact]
    public void Gain_and_offset_turn_readings_into_the_reference() =>
        Assert.Equal("""{"gain":1.02,"offset":-0.1}""", Run("Reading (V),Reference (V)\n5,5\n10,10.1\n15,15.2\n").Board.ToJsonString());

    [Theory]
    [InlineData("Temperature,Resistance\n0,1000\n50,1194\n100,1385\n", "not an NTC")]
    [InlineData("Temperature,Resistance\n0,27219\n25,10000\n", "three or more")]
    [InlineData("Temperature,Resistance\n0,27219\n25,0\n50,4161\n", "line 3")]
    [InlineData("Temperature,Resistance\n273,27219\n298,10000\n323,4161\n", "kelvin")]
    [InlineData("reading,reference\n1,5\n1,5\n", "two or more")]
    [InlineData("a,b\n1,5\n", "--map")]
    public void A_table_that_gives_no_curve_is_refused(string text, string cause) => AssertRefused(() => Run(text), cause);

    private SensorReport Run(string text) => SensorFitter.Run(Open(text, null, SensorFitter.Quantities));
}
