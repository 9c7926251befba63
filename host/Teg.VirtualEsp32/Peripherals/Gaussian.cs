using MathNet.Numerics.Distributions;

namespace Teg.VirtualEsp32.Peripherals;

internal static class Gaussian
{
    public static double NextGaussian(this Random random) => Normal.Sample(random, 0, 1);
}
