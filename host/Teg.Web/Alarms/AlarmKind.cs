namespace Teg.Web.Alarms;

internal enum AlarmKind
{
    Level,
    NoData,
    Fault,
}
