using Teg.Common;
using Teg.Logs.Cells;

namespace Teg.Logs.Rows;

/// <summary>The zone of times that give no offset. The PC's own zone is never used.</summary>
internal static class LocalZone
{
    public static TimeZoneInfo? Find(string? name)
    {
        if (name == null)
        {
            return null;
        }

        if (DateText.TryParse("2000-01-01 00:00 " + name, null, out _, out var offset) && offset != null)
        {
            return TimeZoneInfo.CreateCustomTimeZone(name, offset.Value, name, name);
        }

        return TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone)
            ? zone
            : throw new InputException(
                $"--time-zone {PlainText.Quote(name)} is not known; give a name such as Europe/Helsinki, or an offset such as +02:00");
    }

    /// <summary>In the hour that repeats when clocks go back, takes the first reading that comes after the row before.</summary>
    public static long ToUtcTicks(this TimeZoneInfo zone, DateTime local, long previousTicks)
    {
        if (!zone.IsAmbiguousTime(local))
        {
            return local.Ticks - zone.GetUtcOffset(local).Ticks;
        }

        var offsets = zone.GetAmbiguousTimeOffsets(local);
        var earlier = local.Ticks - offsets.Max().Ticks;
        return earlier >= previousTicks ? earlier : local.Ticks - offsets.Min().Ticks;
    }
}
