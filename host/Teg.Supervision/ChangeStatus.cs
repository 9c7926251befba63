namespace Teg.Supervision;

public enum ChangeStatus
{
    Pending,
    Acknowledged,
    Refused,
    RolledBack,
}
