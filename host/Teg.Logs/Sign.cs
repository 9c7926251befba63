namespace Teg.Logs;

/// <summary>Whether a column is to be negated, so that a generating module has positive voltage and current.</summary>
public enum Sign
{
    Auto,
    Keep,
    Flip,
}
