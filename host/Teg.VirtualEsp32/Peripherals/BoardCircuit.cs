using Teg.Model.Boards;
using Teg.Model.Messages;
using Teg.Model.Sensors;
using Teg.Simulation.Plants;
using Teg.VirtualEsp32.Runtime;

namespace Teg.VirtualEsp32.Peripherals;

/// <summary>The board between the chip's pins and the plant, with its heartbeat gate. The plant is advanced when someone looks.</summary>
internal sealed class BoardCircuit(Plant plant, BoardDescription board, Scheduler time)
{
    private const double OpenOhm = 1e12;

    // The mean level of each pin, 0..1. The board pulls undriven ones low.
    private readonly double[] _levels = new double[Esp32Facts.LastPin + 1];
    private readonly Outputs _driven = new();
    private readonly Readings _sensed = new();
    private long _plantUs;
    private long _sensedUs = -1;
    private long _gateClosesUs;

    public BoardDescription Description => board;

    /// <summary>What reaches the plant now.</summary>
    public Outputs Driven => Drive(time.NowUs < _gateClosesUs);

    public double Level(int pin) => pin == Esp32Facts.NoPin ? 0 : _levels[pin];

    public void SetLevel(int pin, double level)
    {
        CatchUp();
        if (pin == board.Pins.Heartbeat && level > _levels[pin])
        {
            _gateClosesUs = time.NowUs + board.HeartbeatTimeoutMs * 1000L;
        }

        _levels[pin] = level;
    }

    public void ReleasePins()
    {
        CatchUp();
        Array.Clear(_levels);
        _gateClosesUs = 0;
    }

    public bool IsParked() => Driven is { Enable: false, Pump: 1 };

    public void CatchUp()
    {
        AdvanceTo(Math.Min(time.NowUs, _gateClosesUs), gateOpen: true);
        AdvanceTo(time.NowUs, gateOpen: false);
    }

    /// <summary>The quantity at a sensor; null where the plant has it disconnected.</summary>
    public double? Sense(int reading)
    {
        if (_sensedUs != time.NowUs)
        {
            CatchUp();
            plant.Read(_sensed);
            _sensedUs = time.NowUs;
        }

        return _sensed.Status[reading] switch
        {
            ValueStatus.Valid => _sensed.Value[reading],
            ValueStatus.Absent => plant.Truth.Value[reading],
            _ => null,
        };
    }

    /// <summary>The voltage that a sensor's circuit gives; 0 for an input with no sensor.</summary>
    public double Volts(SensorDescription? sensor) => sensor == null ? 0
        : Sense(sensor.Reading) is { } value ? sensor.Circuit.Volts(value)
        : sensor.Circuit is ProbeCircuit probe ? probe.VoltsAt(OpenOhm) : 0;

    private void AdvanceTo(long timeUs, bool gateOpen)
    {
        if (timeUs > _plantUs)
        {
            plant.Advance((timeUs - _plantUs) / 1e6, Drive(gateOpen));
            _plantUs = timeUs;
        }
    }

    private Outputs Drive(bool gateOpen)
    {
        _driven.Enable = gateOpen && Level(board.Converter.EnablePin) > 0;
        _driven.Duty = Share(board.Converter);
        _driven.Pump = gateOpen && board.Pump.Fitted ? Share(board.Pump) : 1;
        _driven.HotPump = gateOpen ? Share(board.HotPump) : 0;
        _driven.Dump = gateOpen ? Share(board.Dump) : 0;
        _driven.Load = Level(board.Pins.Load) > 0;
        _driven.Bypass = Level(board.Pins.Bypass) > 0;
        return _driven;
    }

    private double Share(PwmOutput output) => output.Inverted ? 1 - Level(output.Pin) : Level(output.Pin);
}
