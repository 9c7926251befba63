namespace Teg.Web.Fleet;

/// <summary>Names and numbers as they read in sentences and tables.</summary>
public static class Wording
{
    /// <summary>Names need not be unique, so the ID goes with them.</summary>
    public static string Unit(string id, string name) => name == id ? id : $"{id} ({name})";

    public static string Duration(double seconds) => seconds switch
    {
        < 2 * TimeSpan.SecondsPerMinute => $"{seconds:0} s",
        < 2 * TimeSpan.SecondsPerHour => $"{seconds / TimeSpan.SecondsPerMinute:0} min",
        < 2 * TimeSpan.SecondsPerDay => $"{seconds / TimeSpan.SecondsPerHour:0} h",
        _ => $"{seconds / TimeSpan.SecondsPerDay:0} days",
    };

    /// <summary>About four figures, never with an exponent; a dash for no value.</summary>
    public static string Quantity(double? value, string unit) => Math.Abs(value ?? double.NaN) switch
    {
        >= 1000 => $"{value:0} {unit}",
        >= 100 => $"{value:0.#} {unit}",
        >= 1 => $"{value:0.##} {unit}",
        >= 0.00005 => $"{value:0.####} {unit}",
        >= 0 => $"0 {unit}",
        _ => "-",
    };
}
