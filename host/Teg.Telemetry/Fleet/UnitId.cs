using System.Buffers;
using Teg.Common;

namespace Teg.Telemetry;

/// <summary>An ID is one level of an MQTT topic, a user name and part of a URL, so it keeps to what is safe in all three.</summary>
public static class UnitId
{
    public const int MaxLength = 64;

    private static readonly SearchValues<char> Allowed = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._-");

    public static bool IsValid(string id) => id.Length is > 0 and <= MaxLength && char.IsAsciiLetterOrDigit(id[0]) && !id.AsSpan().ContainsAnyExcept(Allowed);

    public static string Check(string id) => IsValid(id) ? id : throw new InputException(
        $"ID '{id[..Math.Min(id.Length, 2 * MaxLength)]}' must be 1 to {MaxLength} ASCII letters, digits, '.', '_' or '-', and start with a letter or digit");
}
