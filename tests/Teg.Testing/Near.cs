using Xunit;

namespace Teg.Testing;

public static class Near
{
    /// <summary>Asserts that a value is within a fraction (0.02 is 2 %) of the expected one.</summary>
    public static void Relative(double expected, double actual, double fraction, string what = "value") =>
        Assert.True(
            Math.Abs(actual - expected) <= Math.Abs(expected) * fraction,
            $"{what}: expected {expected:G6} within {fraction:P2}, got {actual:G6}");
}
