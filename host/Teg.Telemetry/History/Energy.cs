namespace Teg.Telemetry;

public readonly record struct Energy(double GrossWh, double PumpWh)
{
    public double NetWh => GrossWh - PumpWh;
}
