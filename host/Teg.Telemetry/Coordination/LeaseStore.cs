using System.Security.Cryptography;
using Teg.Telemetry.Databases;

namespace Teg.Telemetry;

/// <summary>Lets one process at a time do a job, and another take over when it dies. Time is the database's.</summary>
public sealed class LeaseStore
{
    private readonly Database _database;
    private volatile bool _everHeld;

    internal LeaseStore(Database database) => _database = database;

    /// <summary>Names this open store among all processes.</summary>
    internal string Holder { get; } = RandomNumberGenerator.GetHexString(16, lowercase: true);

    /// <summary>Takes the lease if it is free or has run out, or renews it if it is ours.</summary>
    public bool TryHold(string name, TimeSpan duration)
    {
        _everHeld = true;
        return 0 < _database.Execute(
            $"""
            INSERT INTO leases (name, holder, expires_ms) VALUES ($1, $2, {_database.NowMs} + $3) ON CONFLICT (name) DO UPDATE
            SET holder = excluded.holder, expires_ms = excluded.expires_ms WHERE leases.holder = $2 OR leases.expires_ms <= {_database.NowMs}
            """,
            name, Holder, (long)duration.TotalMilliseconds);
    }

    public void Release(string name) => _database.Execute("DELETE FROM leases WHERE name = $1 AND holder = $2", name, Holder);

    internal void ReleaseAll()
    {
        if (_everHeld)
        {
            Expire(Holder, "");
        }
    }

    /// <summary>Frees a holder's leases whose names start so. Their rows stay, to show what it left behind.</summary>
    internal void Expire(string holder, string prefix) =>
        _database.Execute("UPDATE leases SET expires_ms = 0 WHERE holder = $1 AND name LIKE $2", holder, prefix + "%");

    /// <summary>The leases whose names start so, and that have run out or are ours.</summary>
    internal List<string> Available(string prefix) => _database.Query(
        $"SELECT name FROM leases WHERE name LIKE $1 AND (holder = $2 OR expires_ms <= {_database.NowMs})", row => row.GetString(0), prefix + "%", Holder);
}
