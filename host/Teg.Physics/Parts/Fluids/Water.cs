namespace Teg.Physics.Parts.Fluids;

[Description("Liquid water, with properties that follow its temperature.")]
internal sealed record Water : Fluid
{
    internal override FluidState At(double temperatureK)
    {
        // The fits run away far outside the liquid range, which a stalled pump can reach.
        var t = Clamp(Celsius(temperatureK), 0, 150);
        return new FluidState(
            1001.3 - 0.155 * t - 0.00266 * t * t, 4182, 0.5636 + 1.946e-3 * t - 8.15e-6 * t * t, 2.414e-5 * Pow(10, 247.8 / (Kelvin(t) - 140)));
    }

    internal override void CheckTemperature(double temperatureK, Findings findings) =>
        findings.CheckRange("liquid water properties", "the temperature in °C", Round(Celsius(temperatureK), 6), 0, 100);
}
