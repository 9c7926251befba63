namespace Teg.Web.History;

internal enum MarkerKind
{
    Fault,
    Reboot,
    Calibration,
}
