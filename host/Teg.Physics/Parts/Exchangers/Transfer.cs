namespace Teg.Physics.Parts.Exchangers;

/// <summary>An exchanger's path for heat: a film between fluid and wall, then solid between wall and modules.</summary>
internal readonly record struct Transfer(double FilmWPerK, double WallKPerW = 0)
{
    /// <summary>The film's resistance as seen from the inlet, so with the stream's own change of temperature.</summary>
    public static double InletKPerW(double filmWPerK, double capacityWPerK) =>
        double.IsFinite(capacityWPerK) ? 1 / (capacityWPerK * (1 - Exp(-filmWPerK / capacityWPerK))) : 1 / filmWPerK;

    /// <summary>The inverse of <see cref="InletKPerW"/>. No film takes more than the stream carries, so it saturates there.</summary>
    public static double FilmFor(double inletKPerW, double capacityWPerK) =>
        double.IsFinite(capacityWPerK) ? -capacityWPerK * Log(Max(1e-9, 1 - 1 / (inletKPerW * capacityWPerK))) : 1 / inletKPerW;
}
