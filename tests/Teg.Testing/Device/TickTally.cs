namespace Teg.Testing.Device;

/// <summary>One thread's counts for one tick method.</summary>
internal sealed class TickTally(int method, int methodCount)
{
    // A minute of ticks: a mean over a whole test run would let one costly mode hide behind cheap ones.
    private const int WindowTicks = 600;

    private long _windowStart;

    public int Method => method;

    public long[] InstructionsByMethod { get; } = new long[methodCount];

    public long[] AllocationsByMethod { get; } = new long[methodCount];

    public int Instructions { get; set; }

    public int Allocations { get; set; }

    public long Ticks { get; private set; }

    public long TotalInstructions { get; private set; }

    public int MostInstructions { get; private set; }

    public double WorstMinuteMean { get; private set; }

    public void Begin() => Instructions = Allocations = 0;

    public void End()
    {
        TotalInstructions += Instructions;
        MostInstructions = Math.Max(MostInstructions, Instructions);
        if (++Ticks % WindowTicks == 0)
        {
            WorstMinuteMean = Math.Max(WorstMinuteMean, (TotalInstructions - _windowStart) / (double)WindowTicks);
            _windowStart = TotalInstructions;
        }
    }
}
