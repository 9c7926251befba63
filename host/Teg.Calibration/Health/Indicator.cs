namespace Teg.Calibration.Health;

/// <param name="Uncertainty">Half the 95 % interval, as a share of the value.</param>
public sealed record Indicator(double Value, double Uncertainty)
{
    private const double MostUncertainty = 0.25;

    /// <summary>Null if it is too uncertain to follow.</summary>
    internal static Indicator? Of(double value, double uncertainty) => value > 0 && uncertainty < MostUncertainty ? new Indicator(value, uncertainty) : null;
}
