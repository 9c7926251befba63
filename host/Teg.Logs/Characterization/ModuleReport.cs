namespace Teg.Logs.Characterization;

/// <summary>What a bench file says of a module; null where it says nothing. Each <c>PlusMinus</c> is half a 95 % interval.</summary>
public sealed record ModuleReport
{
    public double? VocV { get; init; }

    public double? VocPlusMinusV { get; init; }

    /// <summary>The slope of the sweep.</summary>
    public double? ROhm { get; init; }

    public double? RPlusMinusOhm { get; init; }

    public double? PMaxW { get; init; }

    public double? PMaxPlusMinusW { get; init; }

    public double? VMpp => VocV / 2;

    public double? IMpp => VocV / ROhm / 2;

    /// <summary>The temperature difference at which <see cref="VocV"/> holds.</summary>
    public double? DtK { get; init; }

    public double? SeebeckVPerK => IvPlane?.SeebeckVPerK?.Value;

    public double? ThermalKPerW => (IvPlane?.ThermalKPerW ?? TwoPoint?.ThermalKPerW)?.Value;

    public double? Zt => (IvPlane?.Zt ?? Ratio?.Zt)?.Value;

    public MethodResult? IvPlane { get; init; }

    public MethodResult? TwoPoint { get; init; }

    public MethodResult? Ratio { get; init; }

    public int Points { get; init; }

    public double RmsErrorV { get; init; }

    public bool MixedConditions { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
