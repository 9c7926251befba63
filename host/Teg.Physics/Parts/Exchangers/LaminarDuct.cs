using Teg.Physics.Parts.Fluids;

namespace Teg.Physics.Parts.Exchangers;

/// <summary>Developing laminar flow in a rectangle, after Muzychka and Yovanovich. Its length scale is the root of its area.</summary>
internal readonly struct LaminarDuct
{
    private readonly FluidState _fluid;
    private readonly double _aspect;
    private readonly double _developedFriction;

    public LaminarDuct(double widthM, double heightM, double flowKgS, in FluidState fluid)
    {
        _fluid = fluid;
        _aspect = Min(widthM, heightM) / Max(widthM, heightM);
        _developedFriction = 12 / (Sqrt(_aspect) * (1 + _aspect) * (1 - 192 / (PI * PI * PI * PI * PI) * _aspect * Tanh(PI / (2 * _aspect))));
        ScaleM = Sqrt(widthM * heightM);
        SpeedMPerS = fluid.SpeedMPerS(flowKgS, widthM * heightM);
    }

    public double ScaleM { get; }

    public double SpeedMPerS { get; }

    public double Reynolds => _fluid.Reynolds(SpeedMPerS, ScaleM);

    /// <summary>Mean pressure gradient from the entry to this distance.</summary>
    public double GradientPaPerM(double distanceM) =>
        2 * Sqrt(Square(_developedFriction) + Square(3.44) * ScaleM * Reynolds / distanceM) * _fluid.ViscosityPaS * SpeedMPerS / Square(ScaleM);

    /// <summary>The local film coefficient under uniform flux, at this distance from the entry.</summary>
    public double FilmWPerM2K(double distanceM)
    {
        var prandtl = _fluid.Prandtl;
        var graetzLength = distanceM / (ScaleM * Reynolds * prandtl);
        var blend = 2.27 + 1.65 * Cbrt(prandtl);
        var bothDeveloping = 0.886 / Pow(1 + Pow(1.909 * Pow(prandtl, 1.0 / 6), 4.5), 2.0 / 9) / Sqrt(graetzLength);
        var heatDeveloping = 0.501 * Cbrt(_developedFriction / graetzLength);
        var developed = 3.86 * _developedFriction / (8 * Sqrt(PI) * Pow(_aspect, 0.1));
        var nusselt = Pow(Pow(bothDeveloping, blend) + Pow(Pow(heatDeveloping, 5) + Pow(developed, 5), blend / 5), 1 / blend);
        return nusselt * _fluid.ConductivityWPerMK / ScaleM;
    }
}
