using System.Globalization;
using MathNet.Numerics.Statistics;
using Teg.VirtualEsp32.Peripherals;

namespace Teg.Esp32.Tests;

public class ChipHabitTests
{
    [Fact]
    public void The_adc_is_as_noisy_as_a_real_one_both_overall_and_from_sample_to_sample()
    {
        var real = File.ReadLines(Repo.PublicData("vin_399hz.csv")).Skip(1).Take(6000)
            .Select(line => double.Parse(line, CultureInfo.InvariantCulture)).ToArray();
        var adc = new OnChipAdc(new Random(1), 0);
        var ours = Enumerable.Range(1, 120_000).Select(i => (double)adc.Convert(2.28, i * 1_000_000L / 399, 0)).ToArray();
        static double Change(double[] counts, int lag) => counts.Zip(counts.Skip(lag), (one, next) => next - one).StandardDeviation();

        Near.Relative(real.StandardDeviation(), ours.StandardDeviation(), 0.1, "noise");
        Assert.All([1, 40, 100], lag => Near.Relative(Change(real, lag), Change(ours, lag), 0.25, $"change over {lag} samples"));
    }

    [Fact]
    public void The_adc_has_a_dead_band_a_knee_and_an_end()
    {
        var adc = new OnChipAdc(new Random(1), 0);
        var timeUs = 0L;
        double Counts(double volts) => Enumerable.Range(0, 500).Average(_ => adc.Convert(volts, timeUs += 1_000_000, 0));

        Assert.Equal((0, 4095), (Counts(0.08), Counts(3.25)));
        Assert.True(Counts(3.0) - Counts(2.8) > 1.4 * (Counts(1.2) - Counts(1.0)));
    }

    [Theory]
    [InlineData(38000, 0.2222, 455.0 / 2048)]
    [InlineData(39000, 0.2222, 227.0 / 1024)]
    [InlineData(19000, 0.2222, 910.0 / 4096)]
    public void Pwm_duty_is_truncated_to_the_timers_steps(int frequencyHz, double duty, double level)
    {
        var levels = new Dictionary<int, double>();
        var ledc = new Ledc((pin, driven) => levels[pin] = driven);
        ledc.Create(25, 1, frequencyHz);
        ledc.Start(25);

        ledc.SetDuty(25, duty);

        Assert.Equal(level, levels[25]);
    }

    [Fact]
    public void Stopping_one_pwm_channel_freezes_the_others()
    {
        var levels = new Dictionary<int, double>();
        var ledc = new Ledc((pin, driven) => levels[pin] = driven);
        ledc.Create(25, 1, 38000);
        ledc.Create(18, 3, 25000);
        ledc.SetDuty(25, 0.5);
        ledc.Start(25);
        ledc.Start(18);

        ledc.Stop(18);
        ledc.SetDuty(25, 0);

        Assert.Equal(0.5, levels[25]);
    }
}
