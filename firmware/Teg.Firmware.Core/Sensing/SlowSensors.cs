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
    private const double RoundS = 0.5;
    private const int MostPerTick = 5;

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
    private double _due;
    private double _nowS;

    public SlowSensors() => _all = new[] { HotIn, ColdIn, ColdOut, HotOut, BatteryC, BatteryA, PumpW, HotPumpW, Flow };

    public void UpdateAll(Readings readings) => Visit(readings, _all.Length);

    public void Update(Readings readings, double elapsedS)
    {
        _nowS += elapsedS;
        _due += _all.Length * elapsedS / RoundS;
        var count = (int)_due;
        _due -= count;
        Visit(readings, count < MostPerTick ? count : MostPerTick);
    }

    private void Visit(Readings readings, int count)
    {
        for (; count > 0; count--)
        {
            var sensor = _all[_next];
            var undecided = sensor.Update(readings, _nowS);
            var bit = (Faults)(1 << sensor.Index);
            Faults = sensor.Faulty ? Faults | bit : Faults & ~bit;
            if (undecided)
            {
                return;
            }

            _next = (_next + 1) % _all.Length;
        }
    }
}
