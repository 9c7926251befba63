namespace Teg.Physics.Parts.Exchangers;

/// <summary>Round jets that share the flow equally and strike the modules' whole area.</summary>
internal abstract record Jets : Exchanger
{
    private const double DischargeCoefficient = 0.65;

    [Description("Number of jets."), Range(1, 1e6)]
    public required int Count { get; init; }

    [Description("Diameter of a nozzle."), Range(0.05, 200)]
    public required double DiameterMm { get; init; }

    internal override Transfer HeatTransfer(in Duty duty) => new(Nusselt(duty) * duty.Mean.ConductivityWPerMK / (DiameterMm * Mm) * duty.AreaM2);

    internal override double PressureDropPa(in Duty duty) =>
        duty.Mean.DynamicPa(Correlations.TubeSpeedMPerS(duty.Mean, duty.FlowKgS / Count, DiameterMm * Mm) / DischargeCoefficient);

    /// <summary>Area of the nozzles over the area that they cool.</summary>
    internal double OpenShare(double areaM2) => Count * PI / 4 * Square(DiameterMm * Mm) / areaM2;

    protected abstract double Nusselt(in Duty duty);

    protected double Reynolds(in Duty duty) => Correlations.TubeReynolds(duty.Mean, duty.FlowKgS / Count, DiameterMm * Mm);
}
