namespace Teg.Simulation.Bench.Baselines;

/// <summary>Steps towards dI/dV = -I/V, and rests within a band of it until the current moves.</summary>
internal sealed class IncrementalConductance(double dwellS, double step, double band) : SteppingBaseline(dwellS, step)
{
    protected override double NextStep((double V, double A) before, (double V, double A) now, double lastStep)
    {
        var (voltageChange, currentChange) = (now.V / before.V - 1, now.A / before.A - 1);
        if (lastStep == 0)
        {
            return Math.Abs(currentChange) < band * LeastStep ? 0 : Math.CopySign(LeastStep, currentChange);
        }

        // (dI/dV + I/V) / (I/V), which is zero at the peak.
        var mismatch = 1 + currentChange / voltageChange;
        return Math.Abs(mismatch) < band ? 0 : Math.CopySign(LeastStep, mismatch);
    }
}
