namespace Teg.Telemetry;

public sealed record DayEnergy(DateOnly Day, Energy Energy);
