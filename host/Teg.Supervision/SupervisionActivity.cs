namespace Teg.Supervision;

public enum SupervisionActivity
{
    Off,
    Collecting,
    Identifying,
    Fitting,

    /// <summary>New parameters are waiting for the unit's acknowledgement.</summary>
    Sending,

    /// <summary>The unit is on probation with new parameters.</summary>
    Watching,
}
