using Teg.Model.Settings;
using Teg.Physics.Dynamics;

namespace Teg.Simulation.Plants;

/// <summary>
/// The generator that a unit file describes, as three heat capacities (hot junction, cold junction, coolant)
/// with conduction, Peltier and Joule heat between them. Backward Euler keeps any step stable.
/// </summary>
public sealed class LumpedThermalPlant : IThermalPlant
{
    private const double ZeroCelsiusK = 273.15;

    // Time constants where the unit file gives no heat capacity; they are near the oven's.
    private const double HotTimeS = 100;
    private const double ColdTimeS = 12;
    private const double CoolantTimeS = 14;

    // Below this share of full flow, natural convection sets the film instead of the pump.
    private const double StagnantFlowShare = 0.02;

    // Stand in for zero, which would be divided by.
    private const double LeastFlowShare = 1e-4;
    private const double LeastResistanceShare = 1e-9;

    // With no hot flow known, the stream is taken to cool this share of the way to the junction.
    private const double DefaultHotEffectiveness = 0.9;

    private readonly ModelSettings _model;
    private readonly double _fullFlowKgS;
    private readonly double _hotMassJPerK;
    private readonly double _coldMassJPerK;
    private readonly double _coolantMassJPerK;
    private double _hotK = ZeroCelsiusK + 20;
    private double _coldK = ZeroCelsiusK + 20;
    private double _coolantK = ZeroCelsiusK + 20;
    private double _meanInletC = 20;

    public LumpedThermalPlant(UnitSettings unit)
    {
        _model = unit.Copy().Model;
        _fullFlowKgS = unit.Pump.Fitted ? unit.Pump.MaxFlowKgS : _model.RefFlowKgS;
        var usualFlowKgS = unit.Pump.Fitted ? _fullFlowKgS / 2 : _fullFlowKgS;
        _hotMassJPerK = _model.HotMassJPerK > 0 ? _model.HotMassJPerK : MassFor(HotTimeS, _model.HotKPerW);
        _coldMassJPerK = _model.ColdMassJPerK > 0 ? _model.ColdMassJPerK : MassFor(ColdTimeS, ColdPathKPerW(usualFlowKgS));
        _coolantMassJPerK = _model.CoolantMassJPerK > 0 ? _model.CoolantMassJPerK : CoolantTimeS * usualFlowKgS * _model.CoolantJPerKgK;
    }

    public Wear Wear { get; set; } = Wear.None;

    public double EmfV => SeebeckVPerK * (_hotK - _coldK);

    public double ResistanceOhm => _model.ResistanceAt(_meanInletC) * Wear.Resistance;

    public double HotJunctionC => _hotK - ZeroCelsiusK;

    public double ColdJunctionC => _coldK - ZeroCelsiusK;

    public double HotOutC { get; private set; } = 20;

    public double ColdOutC { get; private set; } = 20;

    public double RejectedHeatW { get; private set; }

    private double SeebeckVPerK => _model.SeebeckAt(_meanInletC) * Wear.Seebeck;

    private double LeastKPerW => LeastResistanceShare * _model.TegKPerW;

    public void Advance(double elapsedS, double currentA, in ThermalInputs inputs)
    {
        if (elapsedS > 0)
        {
            Solve(1 / elapsedS, currentA, inputs);
        }
    }

    public void Settle(double currentA, in ThermalInputs inputs) => Solve(0, currentA, inputs);

    public IThermalPlant Copy() => (LumpedThermalPlant)MemberwiseClone();

    // A junction held fast by its exchanger has no time constant to speak of, hence the floor.
    private double MassFor(double timeS, double outsideKPerW) =>
        timeS * (1 / _model.TegKPerW + 1 / Math.Max(outsideKPerW, 0.05 * _model.TegKPerW));

    private double ColdPathKPerW(double flowKgS)
    {
        var filmFlowKgS = Math.Max(flowKgS, StagnantFlowShare * _fullFlowKgS);
        var filmKPerW = _model.ColdFilmKPerW > 0 ? _model.ColdFilmKPerW * Math.Pow(_model.RefFlowKgS / filmFlowKgS, _model.FilmExponent) : 0;
        return Math.Max((_model.ColdKPerW + filmKPerW) * Wear.ColdSide, LeastKPerW);
    }

    private double HotPathKPerW(double flowKgS)
    {
        var film = flowKgS == _model.HotRefFlowKgS ? 1 : Math.Pow(_model.HotRefFlowKgS / flowKgS, _model.HotFilmExponent);
        return Math.Max(_model.HotKPerW * Wear.HotSide * (1 - _model.HotFilmShare + _model.HotFilmShare * film), LeastKPerW);
    }

    private double HotFlowKgS(in ThermalInputs inputs) =>
        _model.HotRefFlowKgS > 0 && inputs.HotFlowKgS is { } flowKgS ? Math.Max(flowKgS, LeastFlowShare * _model.HotRefFlowKgS) : _model.HotRefFlowKgS;

    /// <summary>One implicit step; <paramref name="perS"/> is 1/step, so zero gives the steady state.</summary>
    private void Solve(double perS, double currentA, in ThermalInputs inputs)
    {
        var (hotInK, coldInK) = (inputs.HotInC + ZeroCelsiusK, inputs.ColdInC + ZeroCelsiusK);

        // The unit file ties the material's properties to the inlets, but the material warms only as fast as the hot side.
        _meanInletC += ((inputs.HotInC + inputs.ColdInC) / 2 - _meanInletC) / (1 + HotTimeS * perS);
        var hotFlowKgS = HotFlowKgS(inputs);
        var hotPathWPerK = 1 / HotPathKPerW(hotFlowKgS);

        // The coolant node is folded into one conductance to one temperature, leaving two equations.
        var carriedWPerK = 2 * Math.Max(inputs.ColdFlowKgS, LeastFlowShare * _fullFlowKgS) * _model.CoolantJPerKgK;
        var coolantWPerK = _coolantMassJPerK * perS + carriedWPerK;
        var sinkK = coldInK + _coolantMassJPerK * perS * (_coolantK - coldInK) / coolantWPerK;
        var coldPathWPerK = 1 / (ColdPathKPerW(inputs.ColdFlowKgS) + 1 / coolantWPerK);

        var tegWPerK = 1 / _model.TegKPerW;
        var peltierWPerK = SeebeckVPerK * currentA;
        var halfJouleW = 0.5 * ResistanceOhm * currentA * currentA;
        var hotWPerK = _hotMassJPerK * perS + hotPathWPerK + tegWPerK + peltierWPerK;
        var hotDriveW = _hotMassJPerK * perS * _hotK + hotPathWPerK * hotInK + halfJouleW;
        var coldDriveW = _coldMassJPerK * perS * _coldK + coldPathWPerK * sinkK + halfJouleW;
        var coldHoldWPerK = _coldMassJPerK * perS + coldPathWPerK;
        var netColdWPerK = coldHoldWPerK + tegWPerK - peltierWPerK - tegWPerK * tegWPerK / hotWPerK;

        // Only a current far beyond short circuit, which has no steady state, reaches the floor.
        _coldK = (coldDriveW + tegWPerK * hotDriveW / hotWPerK) / Math.Max(netColdWPerK, 0.01 * coldHoldWPerK);
        var previousHotK = _hotK;
        _hotK = (hotDriveW + tegWPerK * _coldK) / hotWPerK;
        RejectedHeatW = coldPathWPerK * (_coldK - sinkK);
        _coolantK = sinkK + RejectedHeatW / coolantWPerK;

        var takenW = _hotMassJPerK * perS * (_hotK - previousHotK) + tegWPerK * (_hotK - _coldK) + peltierWPerK * _hotK - halfJouleW;
        UpdateOutlets(inputs, takenW, hotFlowKgS);
    }

    private void UpdateOutlets(in ThermalInputs inputs, double takenW, double hotFlowKgS)
    {
        var dropK = hotFlowKgS > 0 ? takenW / (hotFlowKgS * _model.HotFluidJPerKgK) : DefaultHotEffectiveness * (inputs.HotInC - HotJunctionC);

        // A trickle of gas cannot leave colder, or hotter, than everything it touched.
        var lowestC = Math.Min(inputs.HotInC, Math.Min(HotJunctionC, ColdJunctionC));
        HotOutC = Math.Clamp(inputs.HotInC - dropK, lowestC, Math.Max(inputs.HotInC, HotJunctionC));

        // Flowing coolant leaves as far above its mean as it came in below; still coolant is all at its mean.
        var flowing = Math.Clamp(inputs.ColdFlowKgS / (StagnantFlowShare * _fullFlowKgS), 0, 1);
        var meanC = _coolantK - ZeroCelsiusK;
        ColdOutC = meanC + flowing * (meanC - inputs.ColdInC);
    }
}
