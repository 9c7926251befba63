namespace Teg.Logs;

/// <summary>The order of day, month and year in dates such as 01/02/2026.</summary>
public enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}
