namespace Teg.Physics.Parts.Materials;

[Description("A thermoelectric material with fixed properties.")]
internal sealed record ConstantMaterial : Material
{
    [Description("Seebeck coefficient of one leg; its sign is ignored."), Range(-5000, 5000)]
    public required double SeebeckUvPerK { get; init; }

    [Description("Electrical resistivity."), Range(1e-9, 1)]
    public required double ResistivityOhmM { get; init; }

    [Description("Thermal conductivity."), Range(1e-2, 500)]
    public required double ConductivityWPerMK { get; init; }

    internal override LegProperties Average(double hotK, double coldK) => new(Abs(SeebeckUvPerK) * 1e-6, ResistivityOhmM, ConductivityWPerMK);

    internal override string? FindConflict() => Abs(SeebeckUvPerK) < 0.1 ? "seebeck_uv_per_k is under 0.1; it is in microvolts per kelvin, such as 200" : null;
}
