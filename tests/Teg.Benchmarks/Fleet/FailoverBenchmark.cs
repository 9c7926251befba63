using Teg.FleetTesting;

namespace Teg.Benchmarks;

internal sealed class FailoverBenchmark : IBenchmark
{
    public string Name => "failover";

    public async Task Run(Scoreboard scoreboard)
    {
        var result = await Failover.Run(unitCount: 100, FleetSize.Of("FAILOVER_SAMPLES", 1000));
        Scoreboard.Baseline("samples that Mosquitto acknowledged", result.Acknowledged, "");
        Scoreboard.Baseline("from the kill until all are stored, rolled up and counted", result.RecoveryS, "s");
        scoreboard.AtMost("lost", result.Lost, 0, "");
        scoreboard.AtMost("duplicated", result.Duplicated, 0, "");
        scoreboard.AtMost("error in the fleet's energy", Math.Abs(result.EnergyErrorWh), 0.001, "Wh");
    }
}
