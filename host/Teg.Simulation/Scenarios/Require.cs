using Teg.Common;

namespace Teg.Simulation.Scenarios;

/// <summary>Checks on a scenario's keys.</summary>
internal static class Require
{
    public static void That(bool holds, string problem)
    {
        if (!holds)
        {
            throw new InputException(problem);
        }
    }

    /// <summary>A key that is left out passes.</summary>
    public static void Within(double? value, double min, double max, string key) =>
        That(value == null || (value >= min && value <= max), $"{key} must be from {min:G7} to {max:G7}, not {value}");
}
