namespace Teg.Simulation.Scenarios;

/// <summary>What is taken from a quantity over an expectation's window and held against its bounds.</summary>
public enum Statistic
{
    /// <summary>Every tick.</summary>
    Always,

    /// <summary>At least one tick.</summary>
    Ever,
    Mean,
    Last,

    /// <summary>How often the value changed.</summary>
    Changes,
}
