using Teg.Simulation.Hil;
using Teg.Simulation.Scenarios;

namespace Teg.Simulation.Tests;

internal static class Given
{
    /// <summary>Long enough for a loaded machine; only a failing test waits it out.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static Experiment BuiltIn(string name) => Assert.Single(ScenarioFile.Load(name));

    public static Experiment FromJson(string json) => new("test", ScenarioFile.Parse(json), folder: null);

    /// <summary>Half a minute of the hot oven, with these further keys.</summary>
    public static Experiment Oven(string keys = """ "expect": [{ "quantity": "p_teg_w", "statistic": "mean", "min": 70 }] """) =>
        FromJson($$"""{ "plant": { "unit": "oven" }, "profile": { "hot_in_c": 265, "cold_in_c": 8 }, "duration_s": 30, {{keys}} }""");

    public static ScenarioResult RunVirtual(Experiment experiment) =>
        new HilRunner(new LockstepBoard(new VirtualLink(), Patience)).Run(experiment, _ => { });
}
