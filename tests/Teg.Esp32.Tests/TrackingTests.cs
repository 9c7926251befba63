using Teg.Esp32.Tests.Support;
using Teg.Model.Messages;
using Teg.VirtualEsp32;

namespace Teg.Esp32.Tests;

public class TrackingTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(1, 0.015)]
    [InlineData(2, -0.03)]
    [InlineData(3, 0.03)]
    public void Through_the_on_chip_adc_it_holds_99_3_percent_of_the_optimum(int seed, double adcGainError)
    {
        using var rig = new Rig(Rig.Devkit, options: new VirtualDeviceOptions { Seed = seed, AdcGainError = adcGainError }).Start(600);

        // Long enough to include a routine save.
        var share = rig.ShareOfOptimum(1200);

        output.WriteLine($"devkit, seed {seed}: {share:P2}");
        Assert.InRange(share, 0.993, 1.001);
    }

    // At a twentieth of the range the noise is a tenth of the reading. That misses 99.3 %, and the docs say so.
    [Theory]
    [InlineData(3, 0.993)]
    [InlineData(6, 0.985)]
    public void A_generator_that_uses_little_of_the_current_range_loses_no_more_than_documented(double timesSmaller, double leastShare)
    {
        var unit = Rig.Stove();
        var model = unit.Model;
        (model.ResistanceOhm, model.TegKPerW, model.HotKPerW) = (12 * timesSmaller, 0.09 * timesSmaller, 0.06 * timesSmaller);
        (model.ColdKPerW, model.ColdFilmKPerW) = (0.01 * timesSmaller, 0.02 * timesSmaller);
        (unit.Pump.MaxPowerW, unit.Pump.IdlePowerW) = (8 / timesSmaller, 0.3 / timesSmaller);
        using var rig = new Rig(Rig.Devkit, unit: unit).Start(600);

        var share = rig.ShareOfOptimum(1200);

        output.WriteLine($"devkit at {rig.Plant.TegA:F2} A: {share:P2}");
        Assert.InRange(share, leastShare, 1.001);
    }

    [Fact]
    public void The_oven_board_holds_99_7_percent_of_the_optimum()
    {
        using var rig = new Rig().Start(600);

        var share = rig.ShareOfOptimum(1200);

        output.WriteLine($"oven-150v: {share:P2}");
        Assert.InRange(share, 0.997, 1.001);
    }

    [Theory]
    [InlineData(Rig.Oven, 0.002, 0.2)]
    [InlineData(Rig.Devkit, 0.04, 4)]
    public void Every_fitted_sensor_reads_the_plant(string board, double share, double kelvin)
    {
        using var rig = new Rig(board).Start(60);
        var errors = new double[Readings.Count];
        var looks = 0;

        rig.Watch(20, () =>
        {
            looks++;
            for (var i = 0; i < errors.Length; i++)
            {
                errors[i] += rig.Controller.Checked.Value[i] - rig.Plant.Truth.Value[i];
            }
        });

        Assert.All(rig.Board.Sensors.All, sensor =>
        {
            Assert.Equal(sensor.Fitted ? ValueStatus.Valid : ValueStatus.Absent, rig.Controller.Checked.Status[sensor.Reading]);
            var limit = sensor.Quantity == Model.Boards.Quantity.Temperature
                ? kelvin
                : share * Math.Abs(rig.Plant.Truth.Value[sensor.Reading]) + 0.003 * sensor.Max / 40;
            var error = errors[sensor.Reading] / looks;
            Assert.True(!sensor.Fitted || Math.Abs(error) <= limit, $"{Readings.Names[sensor.Reading]} is {error} off");
        });
    }

    [Fact]
    public void A_sensors_calibration_is_applied()
    {
        using var rig = new Rig();
        var probe = rig.Board.Sensors.All[Readings.ColdInC];
        (probe.Gain, probe.Offset) = (1.1, 0.5);
        rig.Flash();

        rig.Start();

        Assert.Equal(1.1 * 8 + 0.5, rig.Controller.Checked.Value[Readings.ColdInC], 0.2);
    }

    [Fact]
    public void The_same_seed_gives_the_same_run()
    {
        static double EnergyWh(int seed)
        {
            using var rig = new Rig(Rig.Devkit, online: true, new VirtualDeviceOptions { Seed = seed }).Start(30);
            return rig.Plant.Energy.GrossWh;
        }

        Assert.Equal(EnergyWh(5), EnergyWh(5));
        Assert.NotEqual(EnergyWh(5), EnergyWh(6));
    }
}
