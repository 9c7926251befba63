namespace Teg.Physics.Parts.Fluids;

internal readonly record struct FluidState(double DensityKgPerM3, double HeatJPerKgK, double ConductivityWPerMK, double ViscosityPaS)
{
    public double Prandtl => ViscosityPaS * HeatJPerKgK / ConductivityWPerMK;

    public double SpeedMPerS(double flowKgS, double sectionM2) => flowKgS / (DensityKgPerM3 * sectionM2);

    public double Reynolds(double speedMPerS, double lengthM) => DensityKgPerM3 * speedMPerS * lengthM / ViscosityPaS;

    public double DynamicPa(double speedMPerS) => 0.5 * DensityKgPerM3 * speedMPerS * speedMPerS;
}
