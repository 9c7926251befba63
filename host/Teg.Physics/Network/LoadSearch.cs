using Teg.Common;
using Teg.Physics.Parts;

namespace Teg.Physics.Network;

/// <summary>Settles a generator on a load. The settled V-I line is nearly straight, so Newton's method needs few steps.</summary>
internal static class LoadSearch
{
    private const int MaxSteps = 60;
    private const double Probe = 0.005;
    private const double Tolerance = 1e-4;

    /// <summary>The most power from one pair of terminals.</summary>
    public static void SettleAtBestLoad(this Generator generator)
    {
        generator.Settle(0);
        var currentA = 0.5 * generator.VoltageV / generator.ResistanceOhm / (1 + 0.5 * ZtOf(generator));
        for (var step = 0; step < MaxSteps; step++)
        {
            generator.Settle(currentA * (1 - Probe));
            var lowV = generator.VoltageV;
            generator.Settle(currentA * (1 + Probe));
            var settledOhm = (lowV - generator.VoltageV) / (2 * Probe * currentA);
            var nextA = 0.5 * (currentA + 0.5 * (lowV + generator.VoltageV) / settledOhm);
            if (Abs(nextA - currentA) < Tolerance * currentA)
            {
                generator.Settle(nextA);
                return;
            }

            currentA = Clamp(nextA, currentA / 2, currentA * 2);
        }

        throw NoConvergence("best load");
    }

    public static void SettleAtLoad(this Generator generator, double loadOhm)
    {
        generator.Settle(0);
        var openV = generator.VoltageV;
        var (lastA, lastExcessV) = (0.0, openV);
        var currentA = openV / (generator.ResistanceOhm * (1 + ZtOf(generator)) + loadOhm);
        for (var step = 0; step < MaxSteps; step++)
        {
            generator.Settle(currentA);
            var excessV = generator.VoltageV - currentA * loadOhm;
            if (Abs(excessV) < 1e-6 * openV)
            {
                return;
            }

            (currentA, lastA, lastExcessV) = (currentA - excessV * (currentA - lastA) / (excessV - lastExcessV), currentA, excessV);
        }

        throw NoConvergence("current at load_ohm");
    }

    /// <summary>The design's own load: fixed, the best one, or the best for each row.</summary>
    public static void SettleAsDesigned(this Generator generator)
    {
        if (generator.Design.LoadOhm is { } loadOhm)
        {
            generator.SettleAtLoad(loadOhm);
            return;
        }

        generator.SettleAtBestLoad();
        if (generator.Design.Layout.Wiring == Wiring.PerRow)
        {
            TuneRows(generator);
        }
    }

    // One row's current moves the others' temperatures only a little, so the rows are tuned in turn, for the total.
    private static void TuneRows(Generator generator)
    {
        var probeA = 10 * Probe * generator.CurrentA;
        for (var sweep = 0; sweep < MaxSteps; sweep++)
        {
            var beforeW = generator.PowerW;
            foreach (var row in generator.Rows)
            {
                var (currentA, middleW) = (row.CurrentA, generator.PowerW);
                var (lowW, highW) = (PowerWith(row, currentA - probeA), PowerWith(row, currentA + probeA));
                PowerWith(row, currentA + 0.5 * probeA * (highW - lowW) / (2 * middleW - lowW - highW));
            }

            if (generator.PowerW - beforeW < 1e-7 * beforeW)
            {
                return;
            }
        }

        throw NoConvergence("best load of each row (layout.wiring)");

        double PowerWith(Row row, double currentA)
        {
            row.CurrentA = currentA;
            generator.Settle(null);
            return generator.PowerW;
        }
    }

    private static double ZtOf(Generator generator) => generator.Rows[0].MaxPeltierOhm / generator.Rows[0].ResistanceOhm;

    private static InputException NoConvergence(string what) =>
        new($"the search for the {what} did not converge: module takes almost none of the temperature difference, or its zT is implausible");
}
