using Teg.Model.Settings;

namespace Teg.Simulation.Electrical;

/// <summary>Typical figures for one cell of a chemistry; they describe no particular product.</summary>
/// <param name="FullV">The usual end-of-charge voltage.</param>
/// <param name="OhmAh">Internal resistance times capacity.</param>
/// <param name="Rest">Resting voltage against state of charge; it runs past 1 so that overcharge shows.</param>
internal sealed record CellKind(double FullV, double OhmAh, bool IsLead, (double Charge, double V)[] Rest)
{
    private static readonly CellKind Lead = new(2.4, 0.1, true, [(0, 1.75), (0.05, 1.93), (0.2, 1.98), (0.5, 2.04), (1, 2.13)]);

    private static readonly CellKind IronPhosphate = new(
        3.6, 0.06, false, [(0, 2.5), (0.05, 3.05), (0.1, 3.2), (0.3, 3.27), (0.9, 3.34), (0.97, 3.38), (0.99, 3.45), (1, 3.6), (1.02, 4.3)]);

    private static readonly CellKind LithiumIon = new(
        4.2, 0.1, false, [(0, 2.8), (0.05, 3.35), (0.2, 3.58), (0.5, 3.75), (0.8, 3.98), (1, 4.2), (1.1, 4.7)]);

    public static CellKind Of(Chemistry chemistry) => chemistry switch
    {
        Chemistry.LiFePo4 => IronPhosphate,
        Chemistry.LiIon => LithiumIon,
        Chemistry.Agm => Lead with { OhmAh = 0.07 },
        Chemistry.Gel => Lead with { OhmAh = 0.13 },
        _ => Lead,
    };

    public double RestingV(double charge)
    {
        var upper = 1;
        while (upper < Rest.Length - 1 && Rest[upper].Charge < charge)
        {
            upper++;
        }

        var (from, to) = (Rest[upper - 1], Rest[upper]);
        return from.V + (to.V - from.V) * (charge - from.Charge) / (to.Charge - from.Charge);
    }

    /// <summary>The slow part of the voltage's rise or sag at a steady current, in capacities per hour.</summary>
    public double PolarisationV(double charge, double rateC, double temperatureC)
    {
        if (!IsLead)
        {
            return 0.05 * rateC;
        }

        // Tafel's law. A filling plate accepts ever less, so the current tapers at a fixed voltage, sooner in the cold.
        var ohmAh = rateC > 0 ? 0.33 / (1.012 - charge) : 0.06 / (0.05 + charge);
        return 0.12 * Math.Max(0.3, 1 - 0.015 * (temperatureC - 25)) * Math.Asinh(rateC * ohmAh / 0.06);
    }
}
