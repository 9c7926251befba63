using Teg.Physics.Parts;
using Teg.Physics.Parts.Exchangers;
using Teg.Physics.Parts.Fluids;
using Teg.Physics.Parts.Sources;

namespace Teg.Physics.Network;

/// <summary>The hot or the cold side of one layer of a stage: for each row, a wall and the fluid that leaves it.</summary>
internal sealed class StageSide
{
    private const double AluminiumPlateJPerM2K = 19400;

    // A stopped stream still creeps, so that a steady state exists, and its still fluid still conducts.
    private const double LeastFlow = 1e-4;
    private const double LeastFilmFlow = 0.02;

    // An ideal exchanger is this many times the modules' conductance: no drop to speak of, and no loss of precision.
    private const double IdealFilmFactor = 1e6;

    private static readonly Air OpenAir = new();

    private readonly Layout _layout;
    private readonly FlowingSource? _stream;
    private readonly double _nominalKgS;
    private readonly double _heatJPerKgK;
    private readonly double _areaM2;
    private readonly double _sharedManifolds;
    private readonly double _idealFilmWPerK;
    private readonly double _contactKPerW;

    /// <summary>Where a row's fluid comes from: the row before (-1), the row after (1) or the inlet (0).</summary>
    private readonly int _upstream;

    private double _filmWPerK;
    private double _inletK;
    private double _flow;
    private double _suppliedW;

    public StageSide(DesignFile design, bool hot)
    {
        Side = hot ? design.Hot : design.Cold;
        _layout = design.Layout;
        _stream = Side.Source as FlowingSource;
        (_nominalKgS, _heatJPerKgK) = (_stream?.MassFlowKgS ?? 0, _stream?.AtInlet.HeatJPerKgK ?? 0);
        _areaM2 = hot ? design.HotAreaM2 : design.ColdAreaM2;
        _contactKPerW = Side.ContactM2KPerW / _areaM2 + design.Module.FaceKPerW / _layout.Modules;
        _upstream = _stream == null ? 0 : hot ? -1 : _layout.ColdRouting switch { ColdRouting.CoFlow => -1, ColdRouting.CounterFlow => 1, _ => 0 };

        // A stack starts with a hot manifold; only the two at its ends feed a single plate.
        var endManifolds = _layout.Layers % 2 == 1 ? 1 : hot ? 2 : 0;
        _sharedManifolds = 1 - (double)endManifolds / _layout.Layers;
        var nominal = Conditions.Nominal(design);
        _idealFilmWPerK = IdealFilmFactor * _layout.Modules * design.Module.At(nominal.HotInK, nominal.ColdInK).ConductanceWPerK;
        JunctionJPerK = (Side.MassJPerK ?? AluminiumPlateJPerM2K * _areaM2) / _layout.Rows;
        (WallK, FluidK) = (new double[_layout.Rows], new double[_layout.Rows]);
    }

    public Side Side { get; }

    public double[] WallK { get; }

    public double[] FluidK { get; }

    public double JunctionJPerK { get; }

    /// <summary>From one row's wall to its junctions.</summary>
    public double SolidKPerW { get; private set; }

    /// <summary>Heat crossing the modules' faces in all rows.</summary>
    public double HeatW { get; set; }

    public double Wetness { get; set; } = 1;

    public double FlowKgS => _nominalKgS * _flow;

    public double CapacityWPerK => _stream == null ? double.PositiveInfinity : FlowKgS * _heatJPerKgK;

    public double OutletK => _upstream switch { -1 => FluidK[^1], 1 => FluidK[0], _ => Mean(FluidK) };

    /// <summary>Conductance of one row's film over the capacity rate of the fluid that crosses it.</summary>
    public double RowTransferUnits => _filmWPerK / RowCapacityWPerK;

    /// <summary>Heat that the fluid takes from the walls.</summary>
    public double FilmHeatW
    {
        get
        {
            var heatW = 0.0;
            for (var row = 0; row < WallK.Length; row++)
            {
                heatW += _filmWPerK * (WallK[row] - double.Lerp(HasUpstream(row) ? FluidK[row + _upstream] : _inletK, FluidK[row], OutletWeight));
            }

            return heatW;
        }
    }

    public Duty Duty => new()
    {
        Fluid = _stream?.Fluid ?? OpenAir,
        FlowKgS = _nominalKgS * Max(_flow, LeastFilmFlow),
        FlowRatio = _flow,
        CapacityWPerK = CapacityWPerK * Max(1, LeastFilmFlow / _flow),
        InletK = _inletK,
        MeanK = 0.5 * (_inletK + OutletK),
        WallK = Mean(WallK),
        HeatW = HeatW,
        AreaM2 = _areaM2,
        SharedManifolds = _sharedManifolds,
        Wetness = Wetness,
    };

    /// <summary>The outlet's share in the fluid's mean temperature over a row; the inlet has the rest.</summary>
    private double OutletWeight { get; set; }

    // A fixed heat feeds a mixed node, whose leak acts on it as a stream from the cold inlet would.
    private double RowCapacityWPerK => (Side.Source is FixedHeat heat ? heat.LeakWPerK : CapacityWPerK) / (_upstream == 0 ? _layout.Rows : 1);

    /// <param name="flow">As a multiple of the design's.</param>
    /// <param name="suppliedW">A fixed heat input.</param>
    public void Feed(double inletK, double flow, double suppliedW = 0)
    {
        (_inletK, _flow, _suppliedW) = (inletK, Max(flow, LeastFlow), suppliedW);
        var units = RowTransferUnits;
        OutletWeight = this switch
        {
            { _stream: null } => 1,
            _ when _layout.StreamMean == StreamMean.Arithmetic || units < 1e-3 => Max(0.5, 1 - 1 / units),
            _ => 1 / (1 - Exp(-units)) - 1 / units,
        };
    }

    /// <summary>Evaluates the exchanger's correlations at the present flow and temperatures.</summary>
    public void Refresh()
    {
        var transfer = Side.Exchanger.HeatTransfer(Duty);
        _filmWPerK = Min(transfer.FilmWPerK, _idealFilmWPerK) / _layout.Rows;
        SolidKPerW = (_contactKPerW + transfer.WallKPerW) * _layout.Rows;
        Feed(_inletK, _flow, _suppliedW);
    }

    /// <summary>Adds the balances of one row's fluid and wall, all but the heat that the modules exchange with the wall.</summary>
    /// <param name="perSecond">One over the time step; 0 for the steady state.</param>
    public void Stamp(BandedSystem system, int row, int fluid, int wall, double perSecond)
    {
        var (film, weight, capacity) = (_filmWPerK, OutletWeight, RowCapacityWPerK);
        var wallStore = Side.Exchanger.WallJPerK / _layout.Rows * perSecond;
        system[wall, wall] += film + wallStore;
        system[wall, fluid] -= film * weight;
        system.Values[wall] += wallStore * WallK[row];
        StampInflow(system, row, wall, fluid, film * (1 - weight));
        StampAxial(system, row, wall, -1);
        StampAxial(system, row, wall, 1);
        if (double.IsInfinity(capacity))
        {
            (system[fluid, fluid], system.Values[fluid]) = (1, _inletK);
            return;
        }

        var fluidStore = Side.FluidMassJPerK / _layout.Rows * perSecond;
        system[fluid, fluid] += capacity + film * weight + fluidStore;
        system[fluid, wall] -= film;
        system.Values[fluid] += fluidStore * FluidK[row] + _suppliedW / _layout.Rows;
        StampInflow(system, row, fluid, fluid, capacity - film * (1 - weight));
    }

    public void Fill(double temperatureK)
    {
        Array.Fill(WallK, temperatureK);
        Array.Fill(FluidK, temperatureK);
    }

    public void CopyFrom(StageSide other)
    {
        other.WallK.CopyTo(WallK, 0);
        other.FluidK.CopyTo(FluidK, 0);
        (HeatW, Wetness, SolidKPerW, _filmWPerK) = (other.HeatW, other.Wetness, other.SolidKPerW, other._filmWPerK);
        Feed(other._inletK, other._flow, other._suppliedW);
    }

    private static double Mean(double[] values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum / values.Length;
    }

    private bool HasUpstream(int row) => _upstream != 0 && (uint)(row + _upstream) < _layout.Rows;

    private void StampInflow(BandedSystem system, int row, int equation, int fluid, double conductanceWPerK)
    {
        if (HasUpstream(row))
        {
            system[equation, fluid + _upstream * Stage.NodesPerRow] -= conductanceWPerK;
        }
        else
        {
            system.Values[equation] += conductanceWPerK * _inletK;
        }
    }

    private void StampAxial(BandedSystem system, int row, int wall, int direction)
    {
        if ((uint)(row + direction) < _layout.Rows)
        {
            system[wall, wall] += Side.AxialWPerK;
            system[wall, wall + direction * Stage.NodesPerRow] -= Side.AxialWPerK;
        }
    }
}
