namespace Teg.Logs;

public enum TimeKind
{
    None,
    Elapsed,
    Absolute,
}
