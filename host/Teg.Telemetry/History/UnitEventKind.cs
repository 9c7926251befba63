namespace Teg.Telemetry;

public enum UnitEventKind
{
    Reboot,
    FaultRaised,
    FaultCleared,
}
