using Teg.Model.Settings;

namespace Teg.Model.Sensors;

/// <summary>A resistive temperature probe from the tap to ground, fed through a series resistor.</summary>
public abstract class ProbeCircuit : SensorCircuit
{
    public double SeriesOhm = 1;
    public double ParallelOhm;
    public double SupplyV = 3.3;

    private double _parallelS;

    public override double Volts(double value) => VoltsAt(ResistanceOhm(value));

    public double VoltsAt(double probeOhm) => SupplyV / (1 + SeriesOhm * (1 / probeOhm + _parallelS));

    public override bool TryConvert(double volts, out double value)
    {
        value = 0;
        var probeS = volts > 0 ? (SupplyV / volts - 1) / SeriesOhm - _parallelS : 0;
        return probeS > 0 && TryTemperature(1 / probeS, out value);
    }

    public override void Visit(ISettingsVisitor visitor)
    {
        SeriesOhm = visitor.Number("series_ohm", SeriesOhm, 1, 1e8, "From the supply to the probe.", required: true);
        ParallelOhm = visitor.Number("parallel_ohm", ParallelOhm, 0, 1e8, "Across the probe; 0 for none.");
        SupplyV = visitor.Number("supply_v", SupplyV, 0.1, 5.5, "The supply or reference behind series_ohm.");
        _parallelS = ParallelOhm >= 1 ? 1 / ParallelOhm : 0;
    }

    protected abstract double ResistanceOhm(double temperatureC);

    protected abstract bool TryTemperature(double resistanceOhm, out double temperatureC);
}
