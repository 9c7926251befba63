namespace Teg.Physics.Parts;

internal sealed record Layout : Part
{
    [Description("Modules in one layer of one stage."), Range(1, 1e6)]
    public int Modules { get; init; } = 1;

    [Description("Equal parallel strings into which each row is divided."), Range(1, 1e6)]
    public int Strings { get; init; } = 1;

    [Description("Rows that the hot stream crosses in turn; the modules are shared equally among them."), Range(1, 64)]
    public int Rows { get; init; } = 1;

    [Description("How the rows are joined; per_row gives each its own tracker.")]
    public Wiring Wiring { get; init; }

    [Description("Whether the rows share the coolant, or it crosses them with or against the hot stream.")]
    public ColdRouting ColdRouting { get; init; }

    [Description("A stream's mean temperature in a row: exponential for a wall at one temperature, arithmetic for one that follows the stream.")]
    public StreamMean StreamMean { get; init; }

    [Description("Layers stacked between alternate hot and cold manifolds, fed in parallel and wired in series."), Range(1, 1000)]
    public int Layers { get; init; } = 1;

    [Description("Stages of a cascade, each with fresh coolant."), Range(1, 8)]
    public int Stages { get; init; } = 1;

    [Description("What heats the next stage. Merged outlets carry twice the flow, so each stage is twice the size of the last.")]
    public CascadeFeed CascadeFeed { get; init; }

    [Description("Outer volume of the generator, for its power per volume."), Range(1e-4, 1e9)]
    public double? VolumeCm3 { get; init; }

    /// <summary>Single layers in the whole generator.</summary>
    internal int Copies => Layers * (CascadeFeed == CascadeFeed.MergedOutlets ? (1 << Stages) - 1 : Stages);

    internal int CopiesIn(int stage) => CascadeFeed == CascadeFeed.MergedOutlets ? Layers << stage : Layers;

    internal override string? FindConflict() => Rows * Stages > 64 ? "rows times stages must not be above 64" : null;
}
