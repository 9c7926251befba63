namespace Teg.Simulation.Bench.Baselines;

/// <summary>Keeps its direction while power rises. With a gain, the step grows with the slope of power; without, it is fixed.</summary>
internal sealed class PerturbAndObserve(double dwellS, double leastStep, double gain = 0) : SteppingBaseline(dwellS, leastStep)
{
    private const double MostStep = 0.1;

    protected override double NextStep((double V, double A) before, (double V, double A) now, double lastStep)
    {
        var slope = (now.V * now.A / (before.V * before.A) - 1) / lastStep;
        return Math.CopySign(Math.Clamp(gain * Math.Abs(slope), LeastStep, MostStep), slope);
    }
}
