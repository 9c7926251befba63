using Teg.Telemetry.Tests;

[assembly: AssemblyFixture(typeof(Stores))]

namespace Teg.Telemetry.Tests;

/// <summary>Makes empty stores of either kind. All tests share one PostgreSQL, started when first needed.</summary>
public sealed class Stores : IAsyncDisposable
{
    public const string Sqlite = "sqlite";
    public const string Postgres = "postgres";

    private readonly Lazy<Task<PostgresServer>> _postgres = new(() => Task.Run(PostgresServer.Start));
    private readonly TempFolder _folder = new();

    public async Task<StoreLocation> NewLocation(string kind) =>
        new(_folder.File(Guid.NewGuid().ToString("N")), kind == Postgres ? (await _postgres.Value).NewDatabase() : null);

    public async Task<TelemetryStore> New(string kind) => TelemetryStore.Open(await NewLocation(kind));

    public async ValueTask DisposeAsync()
    {
        if (_postgres.IsValueCreated)
        {
            await (await _postgres.Value).DisposeAsync();
        }

        _folder.Dispose();
    }
}
