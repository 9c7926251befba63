using Teg.Firmware.Core.Learning;
using Teg.Firmware.Core.Sensing;

namespace Teg.Firmware.Core.Cooling;

/// <summary>Finds a coolant pump that is told to run and moves nothing: by its flow meter, its power, or a climbing outlet.</summary>
internal sealed class StallWatch(SlowSensors sensors, ThermalObserver observer, PumpControl pump)
{
    private const double ConfirmS = 4;
    private const double ClearS = 20;
    private const double LeastFlowShare = 0.3;

    // A pump that stalls twice in this time cannot hold that speed, and is kept above it for a while.
    private const double RepeatS = 900;
    private const double FloorStep = 0.1;
    private const double HighestFloor = 0.6;
    private const double FloorLastsS = 21600;

    public bool Stalled;

    /// <summary>Something looks wrong, confirmed or not, so the pump's curve must not be learned.</summary>
    public bool Suspect;
    public double Floor;

    private readonly OutletWatch _outlet = new(sensors, observer, pump);
    private double _timeS;
    private double _sinceStallS = RepeatS;
    private double _stalledAt;

    public void Update(double elapsedS)
    {
        var noFlow = sensors.Flow.Valid && sensors.Flow.Value < LeastFlowShare * pump.FlowKgS(pump.Command);
        var overheating = _outlet.RunsAway(elapsedS, Stalled);
        Suspect = pump.Command > 0 && (noFlow || pump.DrawsNothing || (overheating && !sensors.Flow.Valid));
        _stalledAt = Suspect && _timeS == 0 && !Stalled ? pump.Command : _stalledAt;
        _timeS = Suspect != Stalled ? _timeS + elapsedS : 0;
        _sinceStallS = Stalled ? 0 : _sinceStallS + elapsedS;
        Floor = _sinceStallS < FloorLastsS ? Floor : 0;
        if (_timeS <= (Stalled ? ClearS : ConfirmS))
        {
            return;
        }

        Stalled = Suspect;
        _timeS = 0;
        if (Stalled)
        {
            // Whatever the stall looked like to the power sensor, it was no saving.
            pump.Learned.Idle = Bound.AtLeast(pump.Learned.Idle, 1);
            pump.Learned.Cubic = Bound.AtLeast(pump.Learned.Cubic, 1);
            Floor = _sinceStallS < RepeatS ? Bound.AtMost(_stalledAt + FloorStep, HighestFloor) : Floor;
        }
    }
}
