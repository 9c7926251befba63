using System;
using Teg.Model.Settings;

namespace Teg.Model.Sensors;

/// <summary>A platinum probe to IEC 60751. Leaving out the fourth-order term costs 0.02 K at -50 C and nothing above zero.</summary>
public sealed class PlatinumCircuit : ProbeCircuit
{
    private const double A = 3.9083e-3;
    private const double B = -5.775e-7;

    public double R0Ohm = 1000;

    public override void Visit(ISettingsVisitor visitor)
    {
        base.Visit(visitor);
        R0Ohm = visitor.Number("r0_ohm", R0Ohm, 10, 1e5, "Resistance at 0 C: 100 for a Pt100, 1000 for a Pt1000.");
    }

    protected override double ResistanceOhm(double temperatureC) => R0Ohm * (1 + temperatureC * (A + B * temperatureC));

    protected override bool TryTemperature(double resistanceOhm, out double temperatureC)
    {
        // This form of the quadratic's root keeps its digits under the device's single-precision Sqrt.
        var rise = resistanceOhm / R0Ohm - 1;
        var discriminant = A * A + 4 * B * rise;
        temperatureC = discriminant > 0 ? 2 * rise / (A + Math.Sqrt(discriminant)) : 0;
        return discriminant > 0;
    }
}
