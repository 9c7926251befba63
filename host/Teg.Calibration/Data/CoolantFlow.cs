using Teg.Model.Settings;

namespace Teg.Calibration.Data;

/// <summary>Where the flow that drives the model came from, and whether it changed enough to learn from.</summary>
internal sealed record CoolantFlow(bool Logged, bool Varies, double StoppedKgS)
{
    private const double StoppedShare = 0.03;
    private const double LeastRatio = 1.06;

    /// <summary>Sets each row's flow: the meter's, else the pump command's, else the last known, else the reference flow.</summary>
    public static CoolantFlow Assign(Row[] rows, UnitSettings unit)
    {
        var metered = Robust.Quantile(rows.Select(row => row[Signal.Flow]), 0.9) > 0;
        var meteredPerCommand = Robust.Median(rows.Where(row => metered && row[Signal.Pump] > 0).Select(row => row[Signal.Flow] / row[Signal.Pump]));
        var perCommand = !unit.Pump.Fitted ? double.NaN : meteredPerCommand > 0 ? meteredPerCommand : unit.Pump.MaxFlowKgS;
        var flows = rows.Select(row => metered && double.IsFinite(row[Signal.Flow]) ? row[Signal.Flow] : row[Signal.Pump] * perCommand).ToArray();

        var stoppedKgS = StoppedShare * Robust.Quantile(flows.Where(flow => flow > 0), 0.9);
        var logged = stoppedKgS > 0;
        var running = flows.Where(flow => flow > stoppedKgS).ToArray();
        var typical = logged ? Robust.Median(running) : unit.Model.RefFlowKgS;
        var varies = Robust.Quantile(running, 0.99) > LeastRatio * Robust.Quantile(running, 0.01);
        var last = typical;
        for (var k = 0; k < rows.Length; k++)
        {
            // What scatter there is in a steady flow is the meter's.
            last = !logged || double.IsNaN(flows[k]) ? last : flows[k] <= stoppedKgS ? stoppedKgS : varies ? flows[k] : typical;
            rows[k].CoolantKgS = last;
        }

        return new CoolantFlow(logged, varies, logged ? stoppedKgS : 0);
    }
}
