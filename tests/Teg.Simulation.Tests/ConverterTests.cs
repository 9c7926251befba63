using CsCheck;
using Teg.Model.Settings;
using Teg.Simulation.Electrical;

namespace Teg.Simulation.Tests;

public class ConverterTests
{
    private static readonly Gen<Topology> AnyTopology = Gen.Int[0, 2].Select(index => (Topology)index);

    [Theory]
    [InlineData(Topology.Buck, 0.25, 48)]
    [InlineData(Topology.Boost, 0.25, 9)]
    [InlineData(Topology.Sepic, 0.25, 36)]
    public void Without_losses_the_input_voltage_follows_the_textbook_ratio(Topology topology, double duty, double inputV)
    {
        var point = Lossless(topology, inductanceH: 1).Solve(100, 10, duty, 12);

        Assert.Equal(inputV, point.InputV, 1e-9);
        Assert.Equal(point.InputW, point.OutputW, 1e-9);
    }

    // The textbook ratios for discontinuous conduction, with K = 2 L f / R.
    [Theory]
    [InlineData(Topology.Buck, 40)]
    [InlineData(Topology.Boost, 6)]
    [InlineData(Topology.Sepic, 20)]
    public void At_light_load_the_ratio_is_that_of_discontinuous_conduction(Topology topology, double emfV)
    {
        const double duty = 0.1;
        var point = Lossless(topology, inductanceH: 20e-6).Solve(emfV, 1, duty, 12);

        var k = 2 * (topology == Topology.Sepic ? 10e-6 : 20e-6) * 50e3 / (point.OutputV / point.OutputA);
        var ratio = topology switch
        {
            Topology.Buck => 2 / (1 + Math.Sqrt(1 + 4 * k / (duty * duty))),
            Topology.Boost => (1 + Math.Sqrt(1 + 4 * duty * duty / k)) / 2,
            _ => duty / Math.Sqrt(k),
        };
        Near.Relative(ratio, point.OutputV / point.InputV, 1e-6);
    }

    [Fact]
    public void No_duty_makes_energy_or_sends_current_backwards() =>
        Gen.Select(AnyTopology, Gen.Double[0, 200], Gen.Double[0, 1], Gen.Double[0, 60]).Sample(
            (topology, emfV, duty, outputV) =>
            {
                var point = Real(topology).Solve(emfV, 5, duty, outputV, 0.01);
                Assert.InRange(point.InputA, 0, emfV / 5);
                Assert.InRange(point.OutputW, 0, point.InputW + 1e-9);
            },
            seed: "0000000000a1", iter: 5000, threads: 1);

    [Fact]
    public void More_duty_never_draws_less_current() =>
        Gen.Select(AnyTopology, Gen.Double[1, 200], Gen.Double[0, 0.98]).Sample(
            (topology, emfV, duty) => Real(topology).Solve(emfV, 5, duty + 0.02, 12).InputA >= Real(topology).Solve(emfV, 5, duty, 12).InputA,
            seed: "0000000000a1", iter: 5000, threads: 1);

    [Theory]
    [InlineData(Topology.Buck, false)]
    [InlineData(Topology.Boost, true)]
    [InlineData(Topology.Sepic, false)]
    public void Only_a_boost_conducts_at_zero_duty(Topology topology, bool conducts) =>
        Assert.Equal(conducts, Real(topology).Solve(30, 5, 0, 12).InputA > 0);

    private static Converter Lossless(Topology topology, double inductanceH) =>
        new(new ConverterParts { Topology = topology, InductanceH = inductanceH, DiodeV = 0, TransitionS = 0 });

    private static Converter Real(Topology topology) =>
        new(new ConverterParts { Topology = topology, InductanceH = 100e-6, InductorOhm = 0.03, SwitchOhm = 0.02, DiodeOhm = 0.01 });
}
