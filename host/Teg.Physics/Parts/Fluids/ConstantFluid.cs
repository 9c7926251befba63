namespace Teg.Physics.Parts.Fluids;

[Description("Any gas or liquid, with fixed properties.")]
internal sealed record ConstantFluid : Fluid
{
    [Description("Density."), Range(1e-3, 3e4)]
    public required double DensityKgPerM3 { get; init; }

    [Description("Specific heat."), Range(10, 1e5)]
    public required double HeatJPerKgK { get; init; }

    [Description("Thermal conductivity."), Range(1e-3, 500)]
    public required double ConductivityWPerMK { get; init; }

    [Description("Dynamic viscosity."), Range(1e-7, 100)]
    public required double ViscosityPaS { get; init; }

    internal override FluidState At(double temperatureK) => new(DensityKgPerM3, HeatJPerKgK, ConductivityWPerMK, ViscosityPaS);
}
