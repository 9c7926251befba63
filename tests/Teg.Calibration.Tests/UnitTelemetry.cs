using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Simulation.Plants;
using Teg.Simulation.Running;

namespace Teg.Calibration.Tests;

/// <summary>What a unit publishes. Its voltage and current are means over the second, which hides the tracker's steps.</summary>
internal static class UnitTelemetry
{
    public static List<Observation> Of(Plant plant, UnitSettings told, int seconds, double startS = 0)
    {
        var firmware = new FirmwareController(told);
        var loop = new ClosedLoop(plant, firmware, new TickTiming(70, 130));
        loop.Run(120);
        double? Field(string name) => name switch
        {
            "pump" => loop.Outputs.Pump,
            "state" => (int)loop.Outputs.State,
            "r_ohm" => firmware.Core.Estimates.Value[Estimates.ResistanceOhm],
            _ => Array.IndexOf(Readings.Names, name) is >= 0 and var index && loop.Readings.IsValid(index) ? loop.Readings.Value[index] : null,
        };

        return [.. Enumerable.Range(0, seconds).Select(_ =>
        {
            var ticks = new List<(double V, double A)>();
            loop.Run(1, _ => ticks.Add((loop.Readings.Value[Readings.TegV], loop.Readings.Value[Readings.TegA])));
            return Observation.From(startS + plant.TimeS, Field) with { VoltageV = ticks.Average(tick => tick.V), CurrentA = ticks.Average(tick => tick.A) };
        })];
    }
}
