using Teg.Model.Settings;

namespace Teg.Model.Sensors;

/// <summary>What lies between a quantity and the voltage that a converter chip measures.</summary>
public abstract class SensorCircuit : ISettingsSection
{
    public bool Fitted;

    /// <summary>The voltage at the chip for a value of the quantity.</summary>
    public abstract double Volts(double value);

    /// <summary>False where no value gives that voltage: an open or shorted probe.</summary>
    public abstract bool TryConvert(double volts, out double value);

    public abstract void Visit(ISettingsVisitor visitor);

    public virtual string? FindConflict() => null;
}
