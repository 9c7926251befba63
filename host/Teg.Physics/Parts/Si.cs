using System.Globalization;
using Teg.Model.Thermoelectric;

namespace Teg.Physics.Parts;

/// <summary>Factors from the units of design files to SI, and small sums that every model uses.</summary>
internal static class Si
{
    public const double Mm = 1e-3;
    public const double Um = 1e-6;
    public const double Cm2 = 1e-4;
    public const double Cm3 = 1e-6;
    public const double LPerMin = 1e-3 / 60;

    public static double Kelvin(double celsius) => celsius + ReducedModel.ZeroCelsiusK;

    public static double Celsius(double kelvin) => kelvin - ReducedModel.ZeroCelsiusK;

    public static double Square(double value) => value * value;

    /// <summary>Rounds to so many significant digits.</summary>
    public static double Significant(double value, int digits) =>
        double.Parse(value.ToString("G" + digits, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
