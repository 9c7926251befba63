namespace Teg.Logs.Characterization;

/// <summary>The module's properties by one method; null where the file cannot determine one.</summary>
/// <param name="ROhm">The internal resistance, at fixed face temperatures.</param>
/// <param name="ThermalKPerW">At open circuit.</param>
public sealed record MethodResult(Measured? SeebeckVPerK, Measured? ROhm, Measured? ThermalKPerW, Measured? Zt)
{
    internal static MethodResult Of(Measured?[] results) => new(results[0], results[1], results[2], results[3]);
}
