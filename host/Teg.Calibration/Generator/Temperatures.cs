namespace Teg.Calibration.Generator;

/// <summary>One number for each node of the <see cref="ThermalNetwork"/>.</summary>
internal readonly record struct Temperatures(double Hot, double Cold, double Coolant)
{
    public static Temperatures operator +(Temperatures a, Temperatures b) => new(a.Hot + b.Hot, a.Cold + b.Cold, a.Coolant + b.Coolant);

    public static Temperatures operator -(Temperatures a, Temperatures b) => new(a.Hot - b.Hot, a.Cold - b.Cold, a.Coolant - b.Coolant);

    public static Temperatures operator *(Temperatures a, double factor) => new(a.Hot * factor, a.Cold * factor, a.Coolant * factor);
}
