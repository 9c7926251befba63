using Teg.Model.Boards;
using Teg.Model.Messages;

namespace Teg.VirtualEsp32.Peripherals;

/// <summary>An INA226, with about a count of noise on each input.</summary>
internal sealed class SimulatedIna226(BoardCircuit board, IReadOnlyList<SensorDescription> sensors, Random random) : RegisterChip
{
    private const int PowerOnConfiguration = 0x4127;
    private const int ContinuousOnBoth = 7;

    private readonly SensorDescription? _bus = sensors.FirstOrDefault(sensor => sensor.Quantity == Quantity.Voltage);
    private readonly SensorDescription? _shunt = sensors.FirstOrDefault(sensor => sensor.Quantity != Quantity.Voltage);
    private int _configuration = PowerOnConfiguration;

    /// <summary>The chip answers, but its shunt reads zero until it is reset.</summary>
    public bool Silenced { get; set; }

    public override bool IsPresent => (_bus == null || board.Sense(_bus.Reading) != null) && (_shunt == null || board.Sense(_shunt.Reading) != null);

    private bool IsConverting => (_configuration & ContinuousOnBoth) == ContinuousOnBoth;

    // A pump's monitor sits on the battery's rail.
    private double BusV => _bus != null ? board.Volts(_bus) : board.Sense(Readings.BatteryV) ?? 0;

    public override void PowerOn()
    {
        _configuration = PowerOnConfiguration;
        Silenced = false;
    }

    public override int Read(int register) => register switch
    {
        0x00 => _configuration,
        0x01 when IsConverting && !Silenced => ToRegister(ShuntV() / 2.5e-6 + random.NextGaussian(), short.MinValue),
        0x02 when IsConverting => ToRegister(BusV / 1.25e-3 + random.NextGaussian(), 0),
        0xFE => 0x5449,
        0xFF => 0x2260,
        _ => 0,
    };

    public override void Write(int register, int value)
    {
        if (register == 0 && (value & 0x8000) != 0)
        {
            PowerOn();
        }
        else if (register == 0)
        {
            _configuration = value;
        }
    }

    private double ShuntV() => _shunt == null
        ? 0
        : (board.Sense(_shunt.Reading) ?? 0) / (_shunt.Quantity == Quantity.Power ? Math.Max(BusV, 1) : 1) * _shunt.Ina226.ShuntOhm;
}
