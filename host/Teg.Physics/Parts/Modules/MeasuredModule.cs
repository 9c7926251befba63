namespace Teg.Physics.Parts.Modules;

[Description("A module known from its datasheet or a bench test, with fixed properties.")]
internal sealed record MeasuredModule : Module
{
    [Description("Open-circuit voltage per kelvin between the faces."), Range(1e-6, 100)]
    public required double SeebeckVPerK { get; init; }

    [Description("Internal resistance."), Range(1e-6, 1e5)]
    public required double ResistanceOhm { get; init; }

    [Description("Thermal conductance at open circuit."), Range(1e-5, 1e5)]
    public required double ConductanceWPerK { get; init; }

    [Description("Area of one face."), Range(1e-3, 1e6)]
    public double AreaCm2 { get; init; } = 16;

    [Description("Number of couples, if known; gives the Seebeck coefficient of one."), Range(1, 1e7)]
    public int? Couples { get; init; }

    internal override double HotAreaM2 => AreaCm2 * Cm2;

    internal override Thermopile At(double hotK, double coldK) => new(SeebeckVPerK, ResistanceOhm / 2, ResistanceOhm / 2, ConductanceWPerK);

    internal override void Describe(in ModuleService service, Findings findings)
    {
        if (Couples is { } couples)
        {
            findings.Add("couple_seebeck_uv_per_k", 1e6 * SeebeckVPerK / couples);
        }
    }
}
