using Teg.Physics.Parts.Fluids;

namespace Teg.Physics.Parts.Exchangers;

/// <summary>Textbook relations that several exchangers share.</summary>
internal static class Correlations
{
    public const double TransitionReynolds = 2300;

    /// <param name="prandtlExponent">0.4 for a fluid being heated, 0.3 for one being cooled.</param>
    public static double DittusBoelter(double reynolds, double prandtl, double prandtlExponent) =>
        0.023 * Pow(reynolds, 0.8) * Pow(prandtl, prandtlExponent);

    /// <summary>Darcy's factor in a smooth tube: laminar, or by Blasius where that is the higher, which keeps it continuous.</summary>
    public static double FrictionFactor(double reynolds) => Max(64 / reynolds, 0.316 / Pow(reynolds, 0.25));

    /// <summary>Efficiency of a straight fin cooled on both faces.</summary>
    public static double FinEfficiency(double heightM, double thicknessM, double filmWPerM2K, double conductivityWPerMK)
    {
        var x = heightM * Sqrt(2 * filmWPerM2K / (conductivityWPerMK * thicknessM));
        return Tanh(x) / x;
    }

    public static double TubeSpeedMPerS(in FluidState fluid, double flowKgS, double diameterM) => fluid.SpeedMPerS(flowKgS, PI / 4 * Square(diameterM));

    public static double TubeReynolds(in FluidState fluid, double flowKgS, double diameterM) =>
        fluid.Reynolds(TubeSpeedMPerS(fluid, flowKgS, diameterM), diameterM);

    /// <summary>A polynomial whose coefficients start with the constant.</summary>
    public static double Polynomial(double x, params ReadOnlySpan<double> coefficients)
    {
        var sum = 0.0;
        for (var i = coefficients.Length - 1; i >= 0; i--)
        {
            sum = sum * x + coefficients[i];
        }

        return sum;
    }
}
