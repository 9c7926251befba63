namespace Teg.VirtualEsp32.Peripherals;

/// <summary>One channel of the ESP32's ADC at 12 dB: a dead band, a bow, a knee, slow and fast noise, and spikes from the radio.</summary>
internal sealed class OnChipAdc(Random random, double gainError)
{
    // ESP-IDF's line for the nominal reference. Above the knee the real chip leaves it, to saturate at about 3.15 V.
    private const double DeadBandV = 0.142;
    private const double VPerCount = 0.0008056;
    private const double KneeCounts = 2880;
    private const double KneeBend = 4.95e-4;
    private const double BowCounts = 10;
    private const int FullScale = 4095;

    // Fitted to samples logged in a running ESP32 solar charger (fl4p, fugu-mppt-firmware): 11.7 counts in all,
    // most of it too slow for averaging within a tick to remove.
    private const double SlowNoiseCounts = 11.1;
    private const double SlowNoiseS = 0.25;
    private const double FastNoiseCounts = 3.9;
    private const double SpikeCounts = 1200;

    private double _slowCounts = SlowNoiseCounts * random.NextGaussian();
    private long _lastUs;

    /// <param name="spikeShare">The chance that the radio spoils this conversion.</param>
    public int Convert(double volts, long nowUs, double spikeShare)
    {
        if (nowUs > _lastUs)
        {
            var kept = Math.Exp((_lastUs - nowUs) / 1e6 / SlowNoiseS);
            _slowCounts = kept * _slowCounts + Math.Sqrt(1 - kept * kept) * SlowNoiseCounts * random.NextGaussian();
            _lastUs = nowUs;
        }

        var linear = (volts - DeadBandV) / VPerCount * (1 + gainError);
        var overKnee = Math.Max(0, linear - KneeCounts);
        var counts = linear + BowCounts * Math.Sin(2 * Math.PI * linear / KneeCounts) + KneeBend * overKnee * overKnee
            + _slowCounts + FastNoiseCounts * random.NextGaussian() + (random.NextDouble() < spikeShare ? SpikeCounts : 0);
        return (int)Math.Clamp(Math.Round(counts), 0, FullScale);
    }
}
