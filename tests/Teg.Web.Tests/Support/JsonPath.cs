using System.Text.Json;

namespace Teg.Web.Tests.Support;

internal static class JsonPath
{
    /// <param name="path">Keys separated by full stops.</param>
    public static JsonElement At(this JsonElement json, string path) => path.Split('.').Aggregate(json, (item, key) => item.GetProperty(key));

    public static string Text(this JsonElement json, string path) => json.At(path).GetString();

    public static double Number(this JsonElement json, string path) => json.At(path).GetDouble();
}
