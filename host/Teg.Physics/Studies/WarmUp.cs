using OxyPlot;
using Teg.Common;
using Teg.Physics.Dynamics;
using Teg.Physics.Files;
using Teg.Physics.Parts;
using Teg.Physics.Parts.Exchangers;

namespace Teg.Physics.Studies;

/// <summary>A cold start into a fixed resistor: the design's own load, or else its settled best one.</summary>
public sealed class WarmUp
{
    private const int Samples = 600;
    private const int StepsPerSample = 10;
    private const double WarmShare = 0.9;
    private const double DryWetness = 0.5;

    private readonly OrderedDictionary<string, List<double>> _columns = [];
    private readonly string _name;

    private WarmUp(string name) => _name = name;

    /// <summary>When the power first reached 90 % of its settled value; null if it did not.</summary>
    public double? WarmAtS { get; private set; }

    /// <summary>When a wick had lost half its water; null if it did not.</summary>
    public double? DryAtS { get; private set; }

    public ResultTable Table =>
        new([.. _columns.Keys], Enumerable.Range(0, Samples + 1).Select(sample => _columns.Values.Select(column => (object?)column[sample])));

    public static WarmUp Run(Design design, double durationS)
    {
        var settled = (design.File.Layout.Wiring == Wiring.PerRow ? design.With(Change.Of("layout.wiring", "series")) : design).Evaluate();
        var (run, plant, inputs) = (new WarmUp(design.Name), new DesignPlant(design.File), design.NominalInputs);
        var (loadOhm, settledA) = (design.File.LoadOhm ?? settled["load_ohm"], settled["current_a"]);
        for (var step = 0; step <= Samples * StepsPerSample; step++)
        {
            var timeS = durationS * step / (Samples * StepsPerSample);
            var currentA = plant.EmfV / (plant.ResistanceOhm + loadOhm);
            run.WarmAtS ??= Square(currentA / settledA) >= WarmShare ? timeS : null;
            run.DryAtS ??= plant.Wetness < DryWetness ? timeS : null;
            if (step % StepsPerSample == 0)
            {
                run.Record(timeS, plant, currentA, loadOhm, design.File.Cold.Exchanger is WickSink);
            }

            plant.Advance(durationS / (Samples * StepsPerSample), currentA, inputs);
        }

        return run;
    }

    public PlotModel Plot(string figure)
    {
        var values = _columns.GetValueOrDefault(figure)
            ?? throw new InputException($"a warm-up has no figure '{figure}'; it has {string.Join(", ", _columns.Keys)}");
        var plot = SvgPlot.Create(_name + ": warm-up", "t_s", figure);
        plot.AddLine(figure, _columns["t_s"].Zip(values));
        return plot;
    }

    private void Record(double timeS, DesignPlant plant, double currentA, double loadOhm, bool hasWick)
    {
        Add("t_s", timeS);
        Add("power_w", Square(currentA) * loadOhm);
        Add("voltage_v", currentA * loadOhm);
        Add("current_a", currentA);
        Add("emf_v", plant.EmfV);
        Add("hottest_junction_c", plant.HotJunctionC);
        Add("cold_junction_c", plant.ColdJunctionC);
        Add("hot_out_c", plant.HotOutC);
        Add("cold_out_c", plant.ColdOutC);
        Add("heat_out_w", plant.RejectedHeatW);
        if (hasWick)
        {
            Add("cold_wetness", plant.Wetness);
        }
    }

    private void Add(string name, double value)
    {
        _columns.TryAdd(name, []);
        _columns[name].Add(value);
    }
}
