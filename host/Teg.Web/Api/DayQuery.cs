using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;
using Teg.Common;

namespace Teg.Web.Api;

internal readonly record struct DayQuery(
    [property: FromQuery(Name = "utc_offset_min"), Description("Days begin at midnight this many minutes east of UTC; 0 if left out.")] int? UtcOffsetMin)
{
    private const int MostMinutes = 14 * 60;

    public TimeSpan Offset() => UtcOffsetMin is null or >= -MostMinutes and <= MostMinutes
        ? TimeSpan.FromMinutes(UtcOffsetMin ?? 0)
        : throw new InputException($"utc_offset_min must be from -{MostMinutes} to {MostMinutes}");
}
