namespace Teg.Physics.Parts;

internal enum Wiring
{
    Series,
    Parallel,
    PerRow,
}
