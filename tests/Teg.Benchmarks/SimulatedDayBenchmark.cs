using System.Diagnostics;
using Teg.Common;
using Teg.Model.Messages;
using Teg.Simulation.Heat;
using Teg.Simulation.Plants;
using Teg.Simulation.Running;

namespace Teg.Benchmarks;

/// <summary>24 hours of the oven at ten ticks a second, on one thread.</summary>
internal sealed class SimulatedDayBenchmark : IBenchmark
{
    private const double DayS = 86400;

    public string Name => "simulation";

    public Task Run(Scoreboard scoreboard)
    {
        Scoreboard.Baseline("a day of the plant and sensors at a fixed duty", Seconds(new FixedOutputs()), "s");
        scoreboard.AtMost("a day of the control core and the plant", Seconds(new FirmwareController(UnitFile.Preset("oven"))), 10, "s");
        return Task.CompletedTask;
    }

    private static double Seconds(ILoopController controller)
    {
        var plant = new Plant(UnitFile.Preset("oven"), HeatProfile.OvenDay().Repeating(), new PlantOptions { HoldCharge = true });
        var clock = Stopwatch.StartNew();
        new ClosedLoop(plant, controller).Run(DayS);
        return clock.Elapsed.TotalSeconds;
    }

    private sealed class FixedOutputs : ILoopController
    {
        public void Tick(long timeMs, Readings readings, Outputs outputs) => (outputs.Enable, outputs.Duty, outputs.Pump) = (true, 0.22, 0.5);
    }
}
