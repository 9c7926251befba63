namespace Teg.Web.Fleet;

/// <summary>How a unit is doing, at a glance.</summary>
public enum Condition
{
    Good,
    Limited,
    Fault,
    Idle,
    Offline,
}
