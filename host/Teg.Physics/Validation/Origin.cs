namespace Teg.Physics.Validation;

/// <summary>How its author obtained a published value.</summary>
public enum Origin
{
    Measured,
    Simulated,
    Analytic,
}
