using Teg.Calibration.Fitting;

namespace Teg.Calibration.Health;

/// <param name="Uncertainty">The share by which it would vary between like periods (95 %); its absolute accuracy is poorer.</param>
public sealed record Indicator(double Value, double Uncertainty)
{
    private const double MostUncertainty = 0.4;

    /// <summary>Null if the fit says too little about it to follow.</summary>
    internal static Indicator? Of(Func<double[], double> function, double[] values, Posterior posterior, Selection selection) =>
        function(values) > 0 && posterior.RelativeUncertainty(function) < MostUncertainty
            ? new Indicator(function(values), selection.Repeatability(function)) : null;
}
