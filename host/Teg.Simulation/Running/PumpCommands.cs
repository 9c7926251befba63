namespace Teg.Simulation.Running;

/// <summary>Fixed commands for the coolant pump and the hot side's.</summary>
internal readonly record struct PumpCommands(double Cold, double Hot)
{
    public static PumpCommands Full { get; } = new(1, 1);
}
