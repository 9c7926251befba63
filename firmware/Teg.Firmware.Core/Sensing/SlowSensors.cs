using Teg.Model.Messages;

namespace Teg.Firmware.Core.Sensing;

/// <summary>The temperature, pump and flow sensors, looked at in turn so that no tick pays for all of them.</summary>
internal sealed class SlowSensors
{
    public const double MostBatteryA = 1e4;

    private const double LeastC = -60;
    private const double HottestGasC = 1300;
    private const double HottestCoolantC = 600;
    private const double HottestBatteryC = 120;
    private const int FittedPerCall = 2;
    private const double SlowCallS = 0.4;

    public readonly SlowSensor HotIn = new(Readings.HotInC, LeastC, HottestGasC, true);
    public readonly SlowSensor HotOut = new(Readings.HotOutC, LeastC, HottestGasC, true);
    public readonly SlowSensor ColdIn = new(Readings.ColdInC, LeastC, HottestCoolantC, true);
    public readonly SlowSensor ColdOut = new(Readings.ColdOutC, LeastC, HottestCoolantC, true);
    public readonly SlowSensor BatteryC = new(Readings.BatteryC, LeastC, HottestBatteryC, true);
    public readonly SlowSensor BatteryA = new(Readings.BatteryA, -MostBatteryA, MostBatteryA, false);
    public readonly SlowSensor PumpW = new(Readings.PumpW, -10, 1e6, false);
    public readonly SlowSensor HotPumpW = new(Readings.HotPumpW, -10, 1e6, false);
    public readonly SlowSensor Flow = new(Readings.FlowKgS, -1, 1e7, false);

    public Faults Faults;

    private readonly SlowSensor[] _all;
    private int _next;
    private double _lastS;

    public SlowSensors() => _all = new[] { HotIn, ColdIn, ColdOut, HotOut, BatteryC, BatteryA, PumpW, HotPumpW, Flow };

    public void UpdateAll(Readings readings) => Visit(readings, _all.Length);

    public void Update(Readings readings, double nowS)
    {
        var count = nowS - _lastS > SlowCallS ? FittedPerCall + 1 : FittedPerCall;
        _lastS = nowS;
        Visit(readings, count);
    }

    // In locals, since every tick pays for this loop.
    private void Visit(Readings readings, int count)
    {
        var all = _all;
        var status = readings.Status;
        var next = _next;
        do
        {
            var sensor = all[next];
            if (sensor.Seen || status[sensor.Index] != ValueStatus.Absent)
            {
                count--;
                var wasFaulty = sensor.Faulty;
                var again = sensor.Update(readings, _lastS);
                if (sensor.Faulty != wasFaulty)
                {
                    Faults ^= (Faults)(1 << sensor.Index);
                }

                if (again)
                {
                    break;
                }
            }

            next = (next + 1) % all.Length;
        }
        while (count > 0 && next != _next);
        _next = next;
    }
}
