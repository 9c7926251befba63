using System.ComponentModel;

namespace Teg.Simulation.Scenarios;

public sealed record Expectation
{
    [Description("A true value of the plant (v_bat, hot_junction_c, net_share, load_share...), an output (pump, enable...), state:NAME or fault:NAME.")]
    public required string Quantity { get; init; }

    [Description("What is taken from the window and held against min and max.")]
    public Statistic Statistic { get; init; }

    [Description("The lowest value that passes. Flags, states and faults are 0 or 1.")]
    public double? Min { get; init; }

    [Description("The highest value that passes.")]
    public double? Max { get; init; }

    [Description("Start of the window; by default the end of the warm-up.")]
    public double? FromS { get; init; }

    [Description("End of the window; by default the end of the run.")]
    public double? ToS { get; init; }
}
