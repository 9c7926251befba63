using Teg.Model.Settings;

namespace Teg.Simulation.Electrical;

/// <summary>
/// The averaged steady state of a diode buck, boost or SEPIC between two Thevenin sources, in continuous or
/// discontinuous conduction. No current flows backwards. At zero duty a boost still conducts through its diode.
/// </summary>
public sealed class Converter(ConverterParts parts)
{
    private const int DutyBisections = 18;

    // A SEPIC's two inductors ramp in parallel.
    private readonly double _rampOhm = (parts.Topology == Topology.Sepic ? 1 : 2) * parts.InductanceH * parts.SwitchingHz;

    public ConverterParts Parts => parts;

    /// <param name="outputV">The battery's voltage with no current from the converter.</param>
    /// <param name="outputOhm">The battery's resistance.</param>
    public ConverterPoint Solve(double emfV, double sourceOhm, double duty, double outputV, double outputOhm = 0)
    {
        if (emfV <= 0)
        {
            return new ConverterPoint(emfV, 0, outputV, 0);
        }

        duty = Stretched(duty);

        // The inductor runs dry exactly when doing so carries more current than not.
        var (inputA, outputA) = Continuous(emfV, sourceOhm, duty, outputV, outputOhm);
        var dryA = DiscontinuousInputA(emfV, sourceOhm, duty, outputV);
        var runsDry = dryA > inputA;
        if (runsDry)
        {
            (inputA, outputA) = (dryA, DiscontinuousOutputA(emfV - sourceOhm * dryA, dryA, duty, outputV));
        }

        var inputV = emfV - sourceOhm * inputA;
        if (duty is > 0 and < 1 && outputV > 0)
        {
            // A dry inductor passes on a set energy, so the core's loss is drawn on top; otherwise the duty sets the input.
            var coreW = inputA > 0 ? CoreLossW(inputV, duty, outputV) : 0;
            outputA = Math.Max(0, outputA - (SwitchingLossW(inputV, inputA, outputV, outputA) + (runsDry ? 0 : coreW)) / outputV);
            inputA += runsDry && coreW > 0 ? coreW / inputV : 0;
        }

        return new ConverterPoint(emfV - sourceOhm * inputA, inputA, outputV + outputOhm * outputA, outputA);
    }

    /// <summary>The duty that draws a current, or comes nearest to it.</summary>
    public double DutyFor(double inputA, double emfV, double sourceOhm, double outputV)
    {
        var (low, high) = (0.0, 1.0);
        for (var step = 0; step < DutyBisections; step++)
        {
            var duty = (low + high) / 2;
            var closed = Stretched(duty);
            var drawnA = Math.Max(Continuous(emfV, sourceOhm, closed, outputV, 0).InputA, DiscontinuousInputA(emfV, sourceOhm, closed, outputV));
            (low, high) = drawnA < inputA ? (duty, high) : (low, duty);
        }

        return high;
    }

    private double Stretched(double duty) => duty > 0 ? Math.Min(1, duty + parts.StretchS * parts.SwitchingHz) : 0;

    // Volt-second balance: inShare Vin = outShare Vout + (1 - D) Vdiode + I Rloop, the terminals carrying those shares of I.
    private (double InputA, double OutputA) Continuous(double emfV, double sourceOhm, double duty, double outputV, double outputOhm)
    {
        var off = 1 - duty;
        var inShare = parts.Topology == Topology.Boost ? 1 : duty;
        var outShare = parts.Topology == Topology.Buck ? 1 : off;
        var windings = parts.Topology == Topology.Sepic ? duty * duty + off * off : 1;
        var loopOhm = windings * parts.InductorOhm + duty * parts.SwitchOhm + off * parts.DiodeOhm
            + inShare * inShare * sourceOhm + outShare * outShare * outputOhm;
        var driveV = inShare * emfV - outShare * outputV - off * parts.DiodeV;
        return driveV > 0 ? (inShare * driveV / loopOhm, outShare * driveV / loopOhm) : (0, 0);
    }

    // Each period the inductor ramps from zero, so the input sees a conductance of D^2 / (2 L f).
    private double DiscontinuousInputA(double emfV, double sourceOhm, double duty, double outputV)
    {
        var siemens = duty * duty / _rampOhm;
        if (parts.Topology != Topology.Boost)
        {
            return siemens * (parts.Topology == Topology.Buck ? emfV - outputV : emfV) / (1 + siemens * sourceOhm);
        }

        // (E - Vin)(Vo - Vin) = R g Vo Vin, which holds only while the inductor has time to empty.
        var railV = outputV + parts.DiodeV;
        var sumV = emfV + railV + sourceOhm * siemens * railV;
        var inputV = 2 * emfV * railV / (sumV + Math.Sqrt(Math.Max(0, sumV * sumV - 4 * emfV * railV)));
        return Math.Min((emfV - inputV) / sourceOhm, inputV * duty / _rampOhm);
    }

    private double DiscontinuousOutputA(double inputV, double inputA, double duty, double outputV)
    {
        var conductingA = parts.Topology == Topology.Boost ? inputA : inputA / duty;
        var lossW = conductingA * conductingA * (parts.InductorOhm + parts.SwitchOhm) * (parts.Topology == Topology.Boost ? 1 : duty);

        // A buck's diode carries only the part of the output that does not come straight from the input.
        var bypassW = parts.Topology == Topology.Buck ? parts.DiodeV * inputA : 0;
        return Math.Max(0, inputV * inputA - lossW + bypassW) / Math.Max(1e-9, outputV + parts.DiodeV);
    }

    private double CoreLossW(double inputV, double duty, double outputV) => duty * inputV / parts.CoreOhm * parts.Topology switch
    {
        Topology.Buck => inputV - outputV,
        Topology.Boost => outputV,
        _ => 2 * (inputV + outputV),
    };

    private double SwitchingLossW(double inputV, double inputA, double outputV, double outputA) =>
        0.5 * parts.TransitionS * parts.SwitchingHz * parts.Topology switch
        {
            Topology.Buck => inputV * outputA,
            Topology.Boost => outputV * inputA,
            _ => (inputV + outputV) * (inputA + outputA),
        };
}
