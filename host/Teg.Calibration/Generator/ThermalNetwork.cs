namespace Teg.Calibration.Generator;

/// <summary>
/// The hot junction, cold junction and coolant as three masses in a chain, at one current and flow:
/// M dx/dt = -G x, where x is their distance from the settled temperatures.
/// </summary>
internal readonly struct ThermalNetwork
{
    private readonly Temperatures _mass;
    private readonly Temperatures _inversePivot;
    private readonly double _teg;
    private readonly double _film;

    /// <param name="toSurroundings">Each node's conductance to a fixed temperature, pumped heat included, W/K.</param>
    public ThermalNetwork(Temperatures massJPerK, Temperatures toSurroundings, double tegWPerK, double filmWPerK, double elapsedS)
    {
        // Factors the tridiagonal M + G h/3.
        var h = elapsedS / 3;
        (_mass, _teg, _film) = (massJPerK, h * tegWPerK, h * filmWPerK);
        var hot = 1 / (_mass.Hot + h * toSurroundings.Hot + _teg);
        var cold = 1 / (_mass.Cold + h * toSurroundings.Cold + _teg + _film - _teg * _teg * hot);
        _inversePivot = new Temperatures(hot, cold, 1 / (_mass.Coolant + h * toSurroundings.Coolant + _film - _film * _film * cold));
    }

    /// <summary>
    /// What is left of a distance after the elapsed time. The mix of implicit steps matches the exponential to second
    /// order and goes to zero for a long step, so any sampling rate and any mass, even none, is stable.
    /// </summary>
    public Temperatures Decay(Temperatures distance)
    {
        var second = ImplicitStep(ImplicitStep(distance));
        var third = ImplicitStep(second);
        return third * 4 - (second + ImplicitStep(third)) * 1.5;
    }

    private Temperatures ImplicitStep(Temperatures x)
    {
        var hot = _mass.Hot * x.Hot * _inversePivot.Hot;
        var cold = (_mass.Cold * x.Cold + _teg * hot) * _inversePivot.Cold;
        var coolant = (_mass.Coolant * x.Coolant + _film * cold) * _inversePivot.Coolant;
        cold += _film * _inversePivot.Cold * coolant;
        return new Temperatures(hot + _teg * _inversePivot.Hot * cold, cold, coolant);
    }
}
