namespace Teg.Simulation.Hil;

public enum Outcome
{
    Passed,

    /// <summary>It ran to the end and an expectation did not hold.</summary>
    Failed,

    /// <summary>The board reset, refused its settings or stopped answering.</summary>
    Error,

    /// <summary>The board had gone before its turn.</summary>
    Skipped,
}
