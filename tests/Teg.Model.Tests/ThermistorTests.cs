using System.Globalization;
using Teg.Model.Sensors;

namespace Teg.Model.Tests;

public class ThermistorTests
{
    private static readonly double[] TableC = [0, 25, 50, 100];
    private static readonly double[] TableOhm = [32650, 10000, 3603, 680];

    [Fact]
    public void Steinhart_Hart_and_the_table_agree_on_a_common_10k_part()
    {
        Thermistor[] curves = [new(1.129241e-3, 2.341077e-4, 8.775468e-8), new(TableC, TableOhm)];
        foreach (var curve in curves)
        {
            Assert.True(curve.TryConvert(10000, out var roomC));
            Assert.Equal(25, roomC, 0.01);
            Assert.True(curve.TryConvert(5327, out var warmC));
            Assert.Equal(40, warmC, 0.1);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(600)]
    [InlineData(1e7)]
    [InlineData(double.NaN)]
    public void A_resistance_outside_the_table_is_no_temperature(double ohm) => Assert.False(new Thermistor(TableC, TableOhm).TryConvert(ohm, out _));

    [Fact]
    public void A_table_out_of_order_names_its_row() =>
        Assert.Contains("row 3", Assert.Throws<BadDataException>(() => new Thermistor(TableC, [32650, 10000, 36030, 680])).Message, StringComparison.Ordinal);

    [Fact]
    public void Every_third_row_of_Muratas_table_predicts_the_rest_within_a_fifth_of_a_kelvin()
    {
        var rows = File.ReadLines(Repo.PublicData("Murata_NCP18XH103F03RB_10k_3380k_0603.csv"))
            .SkipWhile(line => !line.StartsWith("Temperature,", StringComparison.Ordinal)).Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))).ToList();
        var kept = rows.Where((_, index) => index % 3 == 0).ToList();
        var curve = new Thermistor([.. kept.Select(row => row[0])], [.. kept.Select(row => row[1])]);
        Assert.Equal(34, rows.Count);
        Assert.All(rows, row => Assert.Equal(row[0], curve.TryConvert(row[1], out var celsius) ? celsius : double.NaN, 0.2));
    }
}
