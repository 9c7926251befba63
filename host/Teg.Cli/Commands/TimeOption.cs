using System.CommandLine;
using System.Globalization;
using Teg.Common;

namespace Teg.Cli.Commands;

/// <summary>A flag that takes an ISO 8601 date or time.</summary>
internal sealed class TimeOption(string name, string description)
{
    private static readonly string[] Formats = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"];

    public Option<string> Option { get; } = new(name) { Description = description, HelpName = "TIME" };

    /// <param name="utcOffset">Of a time that names no zone.</param>
    public DateTimeOffset? Read(ParseResult args, TimeSpan utcOffset = default)
    {
        if (args.GetValue(Option) is not { } text)
        {
            return null;
        }

        var iso = text.Trim().Replace(' ', 'T');
        if (!DateTime.TryParseExact(iso, Formats, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var time) || time.Year is 1 or 9999)
        {
            throw new InputException($"{Option.Name} must be a date or time such as 2026-01-05 or 2026-01-05T10:00Z, not '{text}'");
        }

        return new DateTimeOffset(time, time.Kind == DateTimeKind.Utc ? TimeSpan.Zero : utcOffset);
    }
}
