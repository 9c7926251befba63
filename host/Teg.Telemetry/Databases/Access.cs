namespace Teg.Telemetry.Databases;

internal enum Access
{
    /// <summary>No transaction: each statement stands alone.</summary>
    Statement,

    /// <summary>Reads that all see one moment.</summary>
    Snapshot,

    /// <summary>A transaction that is on disk when its commit returns.</summary>
    Write,

    /// <summary>A transaction that only moves what is stored already, so a crash may undo it without loss.</summary>
    Rearrange,
}
