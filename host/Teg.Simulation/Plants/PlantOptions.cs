using Teg.Simulation.Electrical;

namespace Teg.Simulation.Plants;

/// <summary>What a unit file does not say about the simulated hardware. A null is sized to suit the unit.</summary>
public sealed record PlantOptions
{
    /// <summary>Fixes the sensor noise.</summary>
    public int Seed { get; init; } = 1;

    public SensorOptions Sensors { get; init; } = new();

    public ConverterParts? Converter { get; init; }

    /// <summary>Duty steps from 0 to 1; 0 leaves the duty as commanded.</summary>
    public int PwmSteps { get; init; } = 1024;

    /// <summary>State of charge at the start, 0..1.</summary>
    public double StateOfCharge { get; init; } = 0.5;

    /// <summary>Keeps the state of charge where it starts, so that a long run never meets a full battery.</summary>
    public bool HoldCharge { get; init; }

    public double BatteryC { get; init; } = 25;

    /// <summary>False leaves the bypass output connected to nothing.</summary>
    public bool HasDamper { get; init; } = true;

    public double OutputCapacitorF { get; init; } = 1e-3;

    /// <summary>Where the hardware clamp holds the output when the battery is gone.</summary>
    public double? ClampV { get; init; }
}
