namespace Teg.Simulation.Bench.Baselines;

/// <summary>Opens the circuit for one tick now and then, and holds half the voltage that it saw.</summary>
internal sealed class HalfOpenCircuit(double intervalS, double gain) : Baseline
{
    private double _targetV;
    private double _sinceS;

    protected override void Track(double elapsedS, double voltageV, double currentA)
    {
        if (Open)
        {
            Restart(voltageV);
            return;
        }

        LogRatio += gain * Math.Log(_targetV / voltageV);
        _sinceS += elapsedS;
        Open = _sinceS >= intervalS;
    }

    protected override void Restart(double openCircuitV) => (_targetV, _sinceS, Open) = (Math.Max(1e-3, openCircuitV / 2), 0, false);
}
