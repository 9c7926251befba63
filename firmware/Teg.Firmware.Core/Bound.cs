namespace Teg.Firmware.Core;

/// <summary>The device's own Math rounds to single precision, even to compare.</summary>
internal static class Bound
{
    public static double Between(double value, double least, double most) => value < least ? least : value > most ? most : value;

    public static double AtLeast(double value, double least) => value < least ? least : value;

    public static double AtMost(double value, double most) => value > most ? most : value;

    public static double Size(double value) => value < 0 ? -value : value;
}
