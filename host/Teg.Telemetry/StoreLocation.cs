namespace Teg.Telemetry;

/// <summary>A SQLite file in <paramref name="DataDir"/>, unless <paramref name="DbUrl"/> names a PostgreSQL database.</summary>
public sealed record StoreLocation(string DataDir, string? DbUrl = null)
{
    public string SqlitePath => Path.Combine(DataDir, "teg.db");
}
