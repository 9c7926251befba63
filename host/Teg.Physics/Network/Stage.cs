using Teg.Physics.Parts;

namespace Teg.Physics.Network;

/// <summary>One layer of one stage of a cascade: rows of modules between two sides, solved as one linear system.</summary>
internal sealed class Stage
{
    /// <summary>Hot fluid, hot wall, cold wall, cold fluid.</summary>
    public const int NodesPerRow = 4;

    private readonly DesignFile _design;
    private readonly BandedSystem _system;

    public Stage(DesignFile design, int copies)
    {
        _design = design;
        Copies = copies;
        (Hot, Cold) = (new StageSide(design, hot: true), new StageSide(design, hot: false));
        Rows = [.. Enumerable.Range(0, design.Layout.Rows).Select(_ => new Row(copies))];

        // The hot fluid of the row before is the farthest node that a hot wall's balance holds.
        _system = new BandedSystem(NodesPerRow * Rows.Length, reach: NodesPerRow + 1);
    }

    public int Copies { get; }

    public StageSide Hot { get; }

    public StageSide Cold { get; }

    public Row[] Rows { get; }

    /// <summary>Evaluates materials and correlations at the present temperatures.</summary>
    public void Refresh()
    {
        Hot.Refresh();
        Cold.Refresh();
        foreach (var row in Rows)
        {
            row.Pile = _design.Module.At(row.HotK, row.ColdK).Times((double)_design.Layout.Modules / Rows.Length, _design.Layout.Strings);
        }
    }

    /// <summary>One implicit Euler step at the rows' present currents.</summary>
    /// <param name="perSecond">One over the time step; 0 for the steady state.</param>
    /// <returns>The most that a row's junctions moved, in kelvin.</returns>
    public double Step(double perSecond)
    {
        _system.Clear();
        for (var index = 0; index < Rows.Length; index++)
        {
            Stamp(index, perSecond);
        }

        _system.Solve();
        double movedK = 0, heatInW = 0, heatOutW = 0;
        for (var index = 0; index < Rows.Length; index++)
        {
            var nodes = _system.Values.AsSpan(NodesPerRow * index, NodesPerRow);
            (Hot.FluidK[index], Hot.WallK[index], Cold.WallK[index], Cold.FluidK[index]) = (nodes[0], nodes[1], nodes[2], nodes[3]);
            movedK = Max(movedK, Rows[index].MoveJunctions(nodes[1], nodes[2]));
            heatInW += Rows[index].HeatIn.At(nodes[1], nodes[2]);
            heatOutW += Rows[index].HeatOut.At(nodes[1], nodes[2]);
        }

        (Hot.HeatW, Cold.HeatW) = (heatInW, heatOutW);
        return movedK;
    }

    private void Stamp(int index, double perSecond)
    {
        var (row, first) = (Rows[index], NodesPerRow * index);
        var (hotWall, coldWall) = (first + 1, first + 2);
        Hot.Stamp(_system, index, first, hotWall, perSecond);
        Cold.Stamp(_system, index, first + 3, coldWall, perSecond);
        row.Linearise(Hot, Cold, perSecond);
        StampDrawnHeat(hotWall, hotWall, row.HeatIn);
        StampDrawnHeat(coldWall, hotWall, -1 * row.HeatOut);
    }

    private void StampDrawnHeat(int wall, int hotWall, Affine heat)
    {
        _system[wall, hotWall] += heat.PerHotK;
        _system[wall, hotWall + 1] += heat.PerColdK;
        _system.Values[wall] -= heat.Constant;
    }
}
