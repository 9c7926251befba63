using Teg.Telemetry.Databases;

namespace Teg.Telemetry;

/// <summary>Everything the host keeps. It is thread-safe, and any number of processes may have the same store open.</summary>
public sealed class TelemetryStore : IDisposable
{
    internal TelemetryStore(Database database)
    {
        Database = database;
        try
        {
            Schema.Migrate(database);
        }
        catch
        {
            database.Dispose();
            throw;
        }

        Units = new UnitStore(database);
        Samples = new SampleStore(database, Units);
        History = new HistoryStore(database, Units, Samples);
        Journal = new Journal(database);
        Accounts = new AccountStore(database, Units);
        Commands = new CommandStore(database, Units);
        Records = new RecordStore(database);
        Leases = new LeaseStore(database);
        Rejects = new RejectStore(database);
    }

    public UnitStore Units { get; }

    public SampleStore Samples { get; }

    public HistoryStore History { get; }

    public AccountStore Accounts { get; }

    public CommandStore Commands { get; }

    public RecordStore Records { get; }

    public LeaseStore Leases { get; }

    public RejectStore Rejects { get; }

    /// <summary>Names the database for the user, without its password.</summary>
    public string Description => Database.Description;

    internal Database Database { get; }

    internal Journal Journal { get; }

    /// <summary>Opens the store, creating or upgrading it as needed.</summary>
    /// <exception cref="StoreException">It cannot be opened, or a newer version wrote it.</exception>
    public static TelemetryStore Open(StoreLocation location) =>
        new(location.DbUrl == null ? new SqliteDatabase(location.SqlitePath) : new PostgresDatabase(location.DbUrl));

    /// <summary>Null, and nothing created, where the data folder holds no store.</summary>
    public static TelemetryStore? OpenExisting(StoreLocation location) =>
        location.DbUrl != null || File.Exists(location.SqlitePath) ? Open(location) : null;

    public void Dispose()
    {
        try
        {
            Leases.ReleaseAll();
        }
        catch (StoreException)
        {
            // Leases that cannot be handed back run out by themselves.
        }

        Database.Dispose();
    }
}
