namespace Teg.Calibration.Health;

public enum HealthFault
{
    Fouling,
    RisingResistance,
    LostString,
    WornPump,
}
