using Teg.Common;
using Teg.Physics.Parts;
using Teg.Physics.Parts.Exchangers;
using Teg.Physics.Parts.Sources;

namespace Teg.Physics.Network;

/// <summary>The full model of any design: its stages, their wiring and their state. Steady solves and running plants both use it.</summary>
internal sealed class Generator
{
    private const int MaxIterations = 400;
    private const double SettledK = 1e-6;

    // Far above what any material stands; the equations have run away by then.
    private const double RunawayK = 1e5;

    private readonly double _nominalDifferenceK;

    public Generator(DesignFile design)
    {
        Design = design;
        Conditions = Conditions.Nominal(design);
        _nominalDifferenceK = Conditions.DifferenceK;
        Stages = [.. Enumerable.Range(0, design.Layout.Stages).Select(stage => new Stage(design, design.Layout.CopiesIn(stage)))];
        Rows = [.. Stages.SelectMany(stage => stage.Rows)];
        Fill(Conditions.HotInK, Conditions.ColdInK);
    }

    public DesignFile Design { get; }

    public Stage[] Stages { get; }

    public Row[] Rows { get; }

    public Conditions Conditions { get; set; }

    /// <summary>At the terminals. Rows with their own trackers count as in series.</summary>
    public double CurrentA => IsParallel ? SumOfRows(row => row.CurrentA) : SumOfRows(row => row.CurrentA) / Rows.Length;

    public double ResistanceOhm => IsParallel ? 1 / SumOfRows(row => 1 / row.ResistanceOhm) : SumOfRows(row => row.ResistanceOhm);

    public double EmfV => IsParallel ? ResistanceOhm * SumOfRows(row => row.EmfV / row.ResistanceOhm) : SumOfRows(row => row.EmfV);

    public double VoltageV => EmfV - CurrentA * ResistanceOhm;

    public double PowerW => SumOfRows(row => row.VoltageV * row.CurrentA);

    public double SeebeckVPerK => IsParallel
        ? ResistanceOhm * SumOfRows(row => row.Pile.SeebeckVPerK / row.Pile.ResistanceOhm)
        : SumOfRows(row => row.Copies * row.Pile.SeebeckVPerK);

    public double ConductanceWPerK => SumOfRows(row => row.Copies * row.Pile.ConductanceWPerK);

    public double HotJunctionK => SumOfRows(row => row.Copies * row.HotK) / SumOfRows(row => row.Copies);

    public double ColdJunctionK => SumOfRows(row => row.Copies * row.ColdK) / SumOfRows(row => row.Copies);

    public double HottestK
    {
        get
        {
            var hottestK = 0.0;
            foreach (var row in Rows)
            {
                hottestK = Max(hottestK, row.HotK);
            }

            return hottestK;
        }
    }

    public double HeatInW => SumOfStages(stage => stage.Hot.HeatW);

    public double HeatOutW => SumOfStages(stage => stage.Cold.HeatW);

    /// <summary>Without a stream there is no outlet, and the probe sits on the modules' hot face.</summary>
    public double HotOutK => Design.Hot.Source is FlowingSource ? Stages[^1].Hot.OutletK : HotJunctionK;

    /// <summary>Without a stream the probe sits on the sink's wall.</summary>
    public double ColdOutK =>
        SumOfStages(stage => stage.Cold.Side.Source is FlowingSource ? stage.Cold.OutletK : stage.Cold.Duty.WallK) / Design.Layout.Copies;

    private bool IsParallel => Design.Layout.Wiring == Wiring.Parallel;

    /// <summary>Sums a figure of one layer over every layer of every stage.</summary>
    public double SumOfStages(Func<Stage, double> figure)
    {
        var sum = 0.0;
        foreach (var stage in Stages)
        {
            sum += stage.Copies * figure(stage);
        }

        return sum;
    }

    /// <summary>Puts each side at one temperature.</summary>
    public void Fill(double hotK, double coldK)
    {
        foreach (var row in Rows)
        {
            (row.HotK, row.ColdK, row.CurrentA) = (hotK, coldK, 0);
        }

        for (var index = 0; index < Stages.Length; index++)
        {
            Stages[index].Hot.Fill(hotK);
            Stages[index].Cold.Fill(coldK);
            Feed(index);
            Stages[index].Refresh();
        }
    }

    /// <summary>Finds the steady state at this terminal current, or with null at the currents that the rows have.</summary>
    /// <exception cref="InputException">There is no steady state.</exception>
    public void Settle(double? currentA)
    {
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            SettleWicks();
            var movedK = Step(currentA, perSecond: 0, refresh: true);
            if (!(HottestK < RunawayK && ColdJunctionK > 0))
            {
                break;
            }

            if (movedK < SettledK && iteration > 0)
            {
                return;
            }
        }

        var suspects = Design.Hot.Source is FixedHeat
            ? "hot.source.heat_w is more than the modules and cold.exchanger can carry"
            : "check module (its seebeck and resistance set its zT) and hot.source.inlet_c";
        throw new InputException($"the thermal solver did not converge at {currentA ?? CurrentA:G4} A: {suspects}");
    }

    /// <inheritdoc cref="Stage.Step"/>
    /// <param name="refresh">Whether to evaluate materials and correlations first.</param>
    public double Step(double? currentA, double perSecond, bool refresh)
    {
        if (currentA is { } terminalA)
        {
            ShareCurrent(terminalA);
        }

        var movedK = 0.0;
        for (var index = 0; index < Stages.Length; index++)
        {
            Feed(index);
            if (refresh)
            {
                Stages[index].Refresh();
            }

            movedK = Max(movedK, Stages[index].Step(perSecond));
        }

        return movedK;
    }

    public void CopyFrom(Generator other)
    {
        Conditions = other.Conditions;
        for (var index = 0; index < Rows.Length; index++)
        {
            Rows[index].CopyFrom(other.Rows[index]);
        }

        for (var index = 0; index < Stages.Length; index++)
        {
            Stages[index].Hot.CopyFrom(other.Stages[index].Hot);
            Stages[index].Cold.CopyFrom(other.Stages[index].Cold);
        }
    }

    private void Feed(int index)
    {
        var (stage, now) = (Stages[index], Conditions);
        stage.Cold.Feed(now.ColdInK, now.ColdFlow);
        if (Design.Hot.Source is FixedHeat heat)
        {
            stage.Hot.Feed(now.ColdInK, 1, heat.HeatW * now.DifferenceK / _nominalDifferenceK);
        }
        else if (index == 0)
        {
            stage.Hot.Feed(now.HotInK, now.HotFlow);
        }
        else if (Design.Layout.CascadeFeed == CascadeFeed.HotOutlet)
        {
            stage.Hot.Feed(Stages[index - 1].Hot.OutletK, now.HotFlow);
        }
        else
        {
            // Both outlets mix, and then divide between twice as many layers.
            var (hot, cold) = (Stages[index - 1].Hot, Stages[index - 1].Cold);
            var mixedKgS = hot.FlowKgS + cold.FlowKgS;
            stage.Hot.Feed(double.Lerp(cold.OutletK, hot.OutletK, hot.FlowKgS / mixedKgS), now.HotFlow * mixedKgS / (2 * Stages[0].Hot.FlowKgS));
        }
    }

    // In parallel, one step towards a common voltage. Half the largest Peltier resistance damps it, whatever the true share is.
    private void ShareCurrent(double terminalA)
    {
        static double Slope(Row row) => 1 / (row.ResistanceOhm + 0.5 * row.MaxPeltierOhm);
        var commonV = IsParallel ? (SumOfRows(row => row.CurrentA + row.VoltageV * Slope(row)) - terminalA) / SumOfRows(row => Slope(row)) : 0;
        foreach (var row in Rows)
        {
            row.CurrentA = IsParallel ? row.CurrentA + (row.VoltageV - commonV) * Slope(row) : terminalA;
        }
    }

    private void SettleWicks()
    {
        if (Design.Cold.Exchanger is WickSink sink)
        {
            foreach (var stage in Stages)
            {
                stage.Cold.Wetness = sink.ReservoirMl > 0 ? sink.Wick.CapillaryLimitW / Max(sink.Wick.CapillaryLimitW, stage.Cold.HeatW) : 0;
            }
        }
    }

    private double SumOfRows(Func<Row, double> figure)
    {
        var sum = 0.0;
        foreach (var row in Rows)
        {
            sum += figure(row);
        }

        return sum;
    }
}
