namespace Teg.Physics.Parts;

internal enum ColdRouting
{
    Parallel,
    CoFlow,
    CounterFlow,
}
