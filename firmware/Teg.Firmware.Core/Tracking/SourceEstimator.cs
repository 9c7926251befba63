using Teg.Firmware.Core.Sensing;

namespace Teg.Firmware.Core.Tracking;

/// <summary>
/// The generator as a fast load step sees it, V = E - R I. Every sample lies on that line whatever the converter does,
/// so one that does not is a spike unless the next agrees with it.
/// </summary>
internal sealed class SourceEstimator(Installation unit, ElectricalSensors sensors)
{
    private const double LagS = 0.25;
    private const double SpikeShare = 0.04;
    private const double SpikeDeviations = 5;
    private const double NoiseWeight = 0.02;

    // Samples that go on differing from each other are a source on the move, and not spikes.
    private const int MostSetAside = 2;

    public double EmfV;
    public double Ohm = unit.Settings.Model.ResistanceOhm;

    // Smoothed.
    public double V;
    public double A;

    /// <summary>The last believed sample's power.</summary>
    public double PowerW;

    /// <summary>The line has moved faster than heat can move it. For the reader to clear.</summary>
    public bool Jumped;

    /// <summary>The mean distance of a single sample from the line.</summary>
    public double NoiseV;

    /// <summary>The last sample was off the line, so the next one decides.</summary>
    public bool LastWasOff = true;

    private int _setAside = MostSetAside;
    private double _asideV;
    private double _asideA;

    /// <returns>False for a sample that is set aside.</returns>
    public bool Update()
    {
        var v = sensors.TegV;
        var a = sensors.TegA;
        var errorV = v + Ohm * a - EmfV;
        var sizeV = errorV < 0 ? -errorV : errorV;
        var gateV = SpikeShare * (EmfV > 0 ? EmfV : 0) + SpikeDeviations * NoiseV;
        var isOff = sizeV > gateV;
        if (isOff && IsUnconfirmed(v, a, gateV))
        {
            return false;
        }

        var weight = isOff ? 1 : unit.StepS / (unit.StepS + LagS);
        LastWasOff = isOff;
        Jumped |= isOff;
        NoiseV += NoiseWeight * ((isOff ? gateV : sensors.Samples > 1 ? 2 * sizeV : sizeV) - NoiseV);
        EmfV += weight * errorV;
        V += weight * (v - V);
        A += weight * (a - A);
        PowerW = v * a;
        return true;
    }

    /// <summary>Turns the line about the present operating point, so that the EMF stays in step with the samples.</summary>
    public void SetOhm(double ohm)
    {
        EmfV += (ohm - Ohm) * A;
        Ohm = ohm;
    }

    // A spike in the voltage and then one in the current are both off the line, but not at one point.
    private bool IsUnconfirmed(double v, double a, double gateV)
    {
        var confirmed = LastWasOff && (_setAside == MostSetAside || Bound.Size(v - _asideV) + Ohm * Bound.Size(a - _asideA) < gateV);
        _setAside = confirmed ? MostSetAside : LastWasOff ? _setAside + 1 : 1;
        LastWasOff = true;
        _asideV = v;
        _asideA = a;
        return !confirmed;
    }
}
