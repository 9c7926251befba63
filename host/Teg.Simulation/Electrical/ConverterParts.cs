using Teg.Model.Settings;

namespace Teg.Simulation.Electrical;

/// <summary>The parts of a diode converter, as on their data sheets.</summary>
public sealed record ConverterParts
{
    public required Topology Topology { get; init; }

    public double SwitchingHz { get; init; } = 50e3;

    /// <summary>Of each inductor; a SEPIC has two, uncoupled.</summary>
    public required double InductanceH { get; init; }

    /// <summary>Of each inductor's winding.</summary>
    public double InductorOhm { get; init; }

    /// <summary>Across the inductor, standing for the loss in its core.</summary>
    public double CoreOhm { get; init; } = double.PositiveInfinity;

    public double SwitchOhm { get; init; }

    /// <summary>The switch's rise and fall times together.</summary>
    public double TransitionS { get; init; } = 80e-9;

    /// <summary>By how much the switch is on for longer than its signal: its turn-off delay less its turn-on delay.</summary>
    public double StretchS { get; init; }

    /// <summary>The diode drops this plus <see cref="DiodeOhm"/> times its current.</summary>
    public double DiodeV { get; init; } = 0.45;

    public double DiodeOhm { get; init; }

    /// <summary>Parts that a designer would pick for this generator: a few per cent of loss, and continuous conduction around the optimum.</summary>
    public static ConverterParts SizedFor(UnitSettings unit)
    {
        var sourceOhm = unit.Model.ResistanceOhm;

        // A buck's inductor works at the low-voltage side's impedance, a boost's at the source's.
        var (reactanceShare, lossShare) = unit.Converter.Topology switch
        {
            Topology.Buck => (0.5, 0.0008),
            Topology.Boost => (4.0, 0.008),
            _ => (4.0, 0.002),
        };
        var parts = new ConverterParts { Topology = unit.Converter.Topology, InductanceH = 0 };
        var lossOhm = lossShare * sourceOhm;
        var inductanceH = reactanceShare * sourceOhm / parts.SwitchingHz;
        return parts with { InductanceH = inductanceH, InductorOhm = lossOhm, SwitchOhm = lossOhm, DiodeOhm = lossOhm / 2 };
    }
}
