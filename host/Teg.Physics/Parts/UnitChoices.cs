namespace Teg.Physics.Parts;

internal sealed record UnitChoices : Part
{
    [Description("The highest temperature that the modules stand."), Range(50, 1500)]
    public double MaxHotJunctionC { get; init; } = 250;

    [Description("The highest temperature of the coolant's outlet, or of a passive sink's shell."), Range(20, 500)]
    public double MaxCoolantC { get; init; } = 80;

    [Description("Nominal voltage of the battery: lead-acid from 6 V, Li-ion below. By default, one that suits the generator."), Range(3, 60)]
    public double? BatteryV { get; init; }
}
