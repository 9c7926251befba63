namespace Teg.Logs.Characterization;

/// <summary>A value and the half-width of its 95 % interval.</summary>
public sealed record Measured(double Value, double PlusMinus);
