namespace Teg.NanoApi.Desktop;

/// <summary>Stands in for mscorlib's <c>DateTime</c>, so that the application reads the chip's clock.</summary>
public static class DateTime
{
    public static System.DateTime UnixEpoch => System.DateTime.UnixEpoch;

    public static System.DateTime UtcNow => new(Chip.Current.UtcTicks, System.DateTimeKind.Utc);
}
