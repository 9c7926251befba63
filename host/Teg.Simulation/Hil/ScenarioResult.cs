using System.Text.Json.Serialization;
using Teg.Simulation.Running;
using Teg.Simulation.Scenarios;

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

/// <param name="Retries">Lines that were sent again because they or their answer were lost or damaged.</param>
public sealed record ScenarioResult(
    string Name,
    Outcome Outcome,
    string? Error,
    IReadOnlyList<CheckResult> Checks,
    double SimulatedS,
    double WallS,
    int Retries,
    [property: JsonIgnore] PowerTrace? Trace);
