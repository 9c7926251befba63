namespace Teg.Simulation.Bench.Baselines;

/// <summary>Adds a sine to the voltage, correlates the high-passed power with it, and integrates the slope.</summary>
internal sealed class ExtremumSeeking(double periodS, double amplitude, double settlingS) : Baseline
{
    private double _phase;
    private double? _meanLogPower;

    protected override void Track(double elapsedS, double voltageV, double currentA)
    {
        var logPower = Math.Log(voltageV * currentA);
        _meanLogPower = Lag.Follow(_meanLogPower ?? logPower, logPower, elapsedS, periodS / 2);
        var slope = (logPower - _meanLogPower.Value) * Dither / (amplitude * amplitude / 2);

        // Near the peak ln P falls as the square of the error, so half the slope is the error. The clamp blunts a jump in heat.
        LogRatio += Math.Clamp(slope / 2, -2, 2) * elapsedS / settlingS;
        _phase = (_phase + Math.Tau * elapsedS / periodS) % Math.Tau;
        Dither = amplitude * Math.Sin(_phase);
    }

    protected override void Restart(double openCircuitV) => (_meanLogPower, Dither) = (null, 0);
}
