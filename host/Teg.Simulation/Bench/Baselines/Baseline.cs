using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Simulation.Running;

namespace Teg.Simulation.Bench.Baselines;

/// <summary>
/// What the textbook trackers share, so that none loses for a reason other than its method. They move the logarithm of the
/// converter's voltage ratio, so one tuning suits every topology and size; they start at half the open-circuit voltage and
/// return there when no current flows; and their pumps get a start kick.
/// </summary>
internal abstract class Baseline : ILoopController
{
    private const double NoCurrentA = 5e-4;
    private const long KickMs = 300;

    private ConverterSettings _converter = new();
    private PumpCommands _pumps;
    private long? _startMs;
    private long _lastMs;
    private double _logRatio;

    /// <summary>ln(input voltage / battery voltage), as far as the duty's limits allow.</summary>
    protected double LogRatio
    {
        get => _logRatio;
        set => _logRatio = Math.Clamp(value, LogRatioAt(_converter.MaxDuty), LogRatioAt(_converter.MinDuty));
    }

    /// <summary>Added to <see cref="LogRatio"/> for this tick only.</summary>
    protected double Dither { get; set; }

    /// <summary>True opens the circuit for this tick.</summary>
    protected bool Open { get; set; }

    public Baseline On(UnitSettings unit, PumpCommands pumps)
    {
        (_converter, _pumps) = (unit.Converter, pumps);
        return this;
    }

    public void Tick(long timeMs, Readings readings, Outputs outputs)
    {
        var (voltageV, currentA) = (readings.Value[Readings.TegV], readings.Value[Readings.TegA]);
        if (_startMs == null || (currentA < NoCurrentA && !Open))
        {
            LogRatio = Math.Log(Math.Max(1e-3, voltageV / 2) / Math.Max(1e-3, readings.Value[Readings.BatteryV]));
            Restart(voltageV);
        }
        else
        {
            Track((timeMs - _lastMs) / 1000.0, Math.Max(voltageV, 1e-6), currentA);
        }

        (_startMs, _lastMs) = (_startMs ?? timeMs, timeMs);
        var pumps = timeMs - _startMs < KickMs ? PumpCommands.Full : _pumps;
        outputs.Duty = Math.Clamp(DutyAt(LogRatio + Dither), _converter.MinDuty, _converter.MaxDuty);
        (outputs.Enable, outputs.Pump, outputs.HotPump, outputs.Load) = (!Open, pumps.Cold, pumps.Hot, true);
    }

    protected abstract void Track(double elapsedS, double voltageV, double currentA);

    protected abstract void Restart(double openCircuitV);

    private double DutyAt(double logRatio) => _converter.Topology switch
    {
        Topology.Buck => Math.Exp(-logRatio),
        Topology.Boost => 1 - Math.Exp(logRatio),
        _ => 1 / (1 + Math.Exp(logRatio)),
    };

    private double LogRatioAt(double duty) => Math.Log(_converter.Topology switch
    {
        Topology.Buck => 1 / duty,
        Topology.Boost => 1 - duty,
        _ => (1 - duty) / duty,
    });
}
