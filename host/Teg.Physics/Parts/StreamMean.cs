namespace Teg.Physics.Parts;

internal enum StreamMean
{
    Exponential,
    Arithmetic,
}
