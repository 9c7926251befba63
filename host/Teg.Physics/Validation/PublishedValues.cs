namespace Teg.Physics.Validation;

public static class PublishedValues
{
    /// <summary>Recomputes every published value from the models.</summary>
    public static IReadOnlyList<Target> Check()
    {
        TargetSheet[] sheets = [new OvenTargets(), new MicrochannelTargets(), new LiquidTargets(), new ExhaustTargets(), new WickTargets()];
        return [.. sheets.AsParallel().AsOrdered().SelectMany(sheet => sheet.Run())];
    }
}
