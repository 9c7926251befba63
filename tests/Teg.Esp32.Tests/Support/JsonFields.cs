using System.Text.Json;

namespace Teg.Esp32.Tests.Support;

internal static class JsonFields
{
    public static bool Has(this JsonElement map, string key) => map.TryGetProperty(key, out _);

    public static long Whole(this JsonElement map, string key) => map.GetProperty(key).GetInt64();

    public static double Number(this JsonElement map, string key) => map.GetProperty(key).GetDouble();

    public static string Text(this JsonElement map, string key) => map.GetProperty(key).GetString();

    public static bool Flag(this JsonElement map, string key) => map.GetProperty(key).GetBoolean();

    /// <summary>A sample's time, in seconds since the rig was made.</summary>
    public static double TimeS(this JsonElement sample) => (sample.GetProperty("time").GetDateTimeOffset() - Rig.StartTime).TotalSeconds;

    /// <summary>The seconds that a sample or summary stands for.</summary>
    public static long CoveredS(this JsonElement sample) => sample.Has("period_s") ? sample.Whole("period_s") : 1;
}
