namespace Teg.Model.Messages;

public enum ValueStatus : byte
{
    /// <summary>No such sensor is fitted; the key is left out.</summary>
    Absent,

    /// <summary>The sensor is fitted and has failed; the key is null.</summary>
    Failed,
    Valid,
}
