using System.Text.Json;

namespace Teg.Common;

/// <summary>Reads JSON as people save it: any common encoding, with comments and trailing commas.</summary>
public static class JsonFile
{
    private static readonly JsonDocumentOptions Lenient = new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, MaxDepth = 16 };

    /// <summary>Returns the file as strict, compact JSON.</summary>
    /// <param name="what">What the file is to the user, such as "unit file".</param>
    public static string Read(string path, string what) => Normalize(UserFile.ReadText(path, what), $"{what} {path}");

    public static string Normalize(string text, string source)
    {
        try
        {
            using var document = JsonDocument.Parse(text, Lenient);
            return JsonSerializer.Serialize(document.RootElement);
        }
        catch (JsonException error)
        {
            var cause = string.IsNullOrWhiteSpace(text) ? "it is empty" : error.Message.Split(" LineNumber:")[0];
            var line = text.Split('\n').ElementAtOrDefault((int)(error.LineNumber ?? 0)) ?? "";
            var near = line[..Math.Min(line.Length, (int)(error.BytePositionInLine ?? 0) + 1)];
            throw new InputException($"{source}, line {error.LineNumber + 1}: not valid JSON at '{near[Math.Max(0, near.Length - 40)..].Trim()}': {cause}", error);
        }
    }

    public static string Indent(string json)
    {
        using var document = JsonDocument.Parse(json);
        return JsonSerializer.Serialize(document.RootElement, HostJson.Indented) + "\n";
    }
}
