namespace Teg.Simulation;

internal static class Lag
{
    /// <summary>One implicit step of a first-order lag. It closes the last of the gap at once, to keep out of slow subnormal arithmetic.</summary>
    public static double Follow(double value, double target, double elapsedS, double lagS) =>
        Math.Abs(target - value) < 1e-9 ? target : value + (target - value) * elapsedS / (lagS + elapsedS);
}
