namespace Teg.Physics.Parts.Fluids;

[Description("Dry air at one atmosphere, with properties that follow its temperature; also a fair stand-in for flue gas.")]
internal sealed record Air : Fluid
{
    internal override FluidState At(double temperatureK)
    {
        // Ideal gas, with Sutherland's laws for conductivity and viscosity.
        var t = Clamp(temperatureK, 100, 2000);
        var growth = t / 273 * Sqrt(t / 273);
        return new FluidState(353 / t, 1005 + 0.17 * Max(0, t - 350), 0.0241 * growth * 467 / (t + 194), 1.716e-5 * growth * 384 / (t + 111));
    }

    internal override void CheckTemperature(double temperatureK, Findings findings) =>
        findings.CheckRange("air properties", "the temperature in °C", Celsius(temperatureK), -70, 800);
}
