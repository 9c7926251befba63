using Teg.Model.Messages;

namespace Teg.Simulation.Running;

/// <summary>Whatever closes the loop: the firmware, a baseline tracker, or a board on a serial port.</summary>
public interface ILoopController
{
    /// <summary>Updates <paramref name="outputs"/>, which hold the last tick's values.</summary>
    void Tick(long timeMs, Readings readings, Outputs outputs);
}
