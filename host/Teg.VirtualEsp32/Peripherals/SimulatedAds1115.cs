using Teg.Model.Boards;
using Teg.VirtualEsp32.Runtime;

namespace Teg.VirtualEsp32.Peripherals;

/// <summary>An ADS1115 in single-shot mode. Until a conversion has had its time, the register holds the one before.</summary>
internal sealed class SimulatedAds1115(BoardCircuit board, IReadOnlyList<SensorDescription> sensors, Scheduler time, Random random) : RegisterChip
{
    private const int PowerOnConfiguration = 0x8583;
    private const double SupplyV = 3.3;

    private static readonly double[] FullScaleV = [6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256];
    private static readonly int[] SamplesPerS = [8, 16, 32, 64, 128, 250, 475, 860];

    private int _configuration = PowerOnConfiguration;
    private int _earlier;
    private int _latest;
    private long _readyUs;

    public override void PowerOn() => (_configuration, _earlier, _latest) = (PowerOnConfiguration, 0, 0);

    public override int Read(int register) => register == 1 ? _configuration : time.NowUs >= _readyUs ? _latest : _earlier;

    public override void Write(int register, int value)
    {
        _configuration = register == 1 ? value : _configuration;
        if (register == 1 && (value & 0x8000) != 0)
        {
            // Multiplexer settings 4 to 7 are the single-ended inputs.
            var channel = (value >> 12 & 7) - 4;
            var volts = Math.Min(SupplyV, board.Volts(sensors.FirstOrDefault(sensor => sensor.Ads1115.Channel == channel)));
            _earlier = Read(0);
            _latest = ToRegister(volts / FullScaleV[value >> 9 & 7] * 32768 + 0.7 * random.NextGaussian(), short.MinValue);
            _readyUs = time.NowUs + 1_000_000 / SamplesPerS[value >> 5 & 7];
        }
    }
}
