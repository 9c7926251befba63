namespace Teg.Physics.Parts.Materials;

[Description("A thermoelectric material measured at several temperatures: linear between them, constant beyond.")]
internal sealed record TabulatedMaterial : Material
{
    private const int MaxPoints = 200;

    [Description("2 to 200 rows, by rising temperature.")]
    public required MaterialPoint[] Points { get; init; }

    internal override LegProperties Average(double hotK, double coldK)
    {
        // A sliver of span gives the value at one temperature from the same integral.
        var lowC = Celsius(Min(hotK, coldK));
        var highC = Max(Celsius(Max(hotK, coldK)), lowC + 1e-3);
        var sum = (Min(highC, Points[0].TemperatureC) - Min(lowC, Points[0].TemperatureC)) * Points[0].Properties
            + (Max(highC, Points[^1].TemperatureC) - Max(lowC, Points[^1].TemperatureC)) * Points[^1].Properties;
        for (var i = 1; i < Points.Length; i++)
        {
            var (below, above) = (Points[i - 1], Points[i]);
            var (fromC, toC) = (Max(lowC, below.TemperatureC), Min(highC, above.TemperatureC));
            if (toC > fromC)
            {
                var share = (0.5 * (fromC + toC) - below.TemperatureC) / (above.TemperatureC - below.TemperatureC);
                sum += (toC - fromC) * ((1 - share) * below.Properties + share * above.Properties);
            }
        }

        return 1 / (highC - lowC) * sum;
    }

    internal override void CheckTemperatures(string leg, double hotK, double coldK, Findings findings)
    {
        findings.CheckRange($"material table module.{leg}", "the hottest junction in °C", Celsius(hotK), double.MinValue, Points[^1].TemperatureC);
        findings.CheckRange($"material table module.{leg}", "the coldest junction in °C", Celsius(coldK), Points[0].TemperatureC, double.MaxValue);
    }

    internal override string? FindConflict()
    {
        if (Points.Length is < 2 or > MaxPoints)
        {
            return $"points must have 2 to {MaxPoints} rows, not {Points.Length}";
        }

        var fall = Enumerable.Range(1, Points.Length - 1).FirstOrDefault(i => Points[i].TemperatureC <= Points[i - 1].TemperatureC);
        return fall > 0 ? $"points[{fall}].temperature_c must be above the row before" : null;
    }
}
