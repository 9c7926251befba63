using Teg.Physics.Network;
using Teg.Physics.Parts;
using Teg.Physics.Parts.Exchangers;
using Teg.Physics.Parts.Modules;
using Teg.Physics.Parts.Sources;

namespace Teg.Physics.Analysis;

/// <summary>Solves a design at its design point and gathers what its parts have to say.</summary>
internal sealed class Evaluator(DesignFile design)
{
    private readonly Generator _generator = new(design);
    private readonly Findings _findings = new();

    public Evaluation Run()
    {
        _generator.Settle(0);
        var open = new ThermalMatching(_generator);
        _generator.SettleAsDesigned();
        AddPower();
        AddHeat();
        open.Describe(_findings);
        AddSize();
        var count = (double)design.Layout.Modules * design.Layout.Copies;
        design.Module.Describe(new ModuleService(count, _generator.HottestK, _generator.Rows.Min(row => row.ColdK), open.LegFactor), _findings);
        AddSide(_generator.Stages[0].Hot, _findings.ForSide("hot"));
        AddSide(_generator.Stages[0].Cold, _findings.ForSide("cold"));
        if (design.IsCounterFlow)
        {
            CounterFlowEnvelope.Describe(_generator, _findings);
        }

        WarnOfLimits();
        return new Evaluation(_findings.Figures, [.. _generator.Stages.SelectMany(RowsOf)], _findings.Warnings);
    }

    private static IEnumerable<RowResult> RowsOf(Stage stage, int stageIndex) => stage.Rows.Select((row, index) =>
        new RowResult(stageIndex + 1, index + 1, Celsius(row.HotK), Celsius(row.ColdK), row.VoltageV, row.CurrentA, row.VoltageV * row.CurrentA));

    private void AddPower()
    {
        var (hot, cold) = (Hydraulics.OfHotSide(_generator), Hydraulics.OfColdSide(_generator));
        var (powerW, currentA) = (_generator.PowerW, _generator.CurrentA);
        _findings.Add(Evaluation.Power, powerW);
        _findings.Add(Evaluation.NetPower, powerW - hot.CostW - cold.CostW);
        _findings.Add("pump_power_w", hot.PumpW + cold.PumpW);
        _findings.Add("back_pressure_w", hot.BackPressureW);
        _findings.Add("hot_pressure_drop_pa", hot.DropPa);
        _findings.Add("cold_pressure_drop_pa", cold.DropPa);
        _findings.Add("voltage_v", powerW / currentA);
        _findings.Add("current_a", currentA);
        _findings.Add("load_ohm", powerW / Square(currentA));
        _findings.Add("resistance_ohm", _generator.ResistanceOhm);
    }

    private void AddHeat()
    {
        _findings.Add("heat_in_w", _generator.HeatInW);
        _findings.Add("heat_out_w", _generator.HeatOutW);
        _findings.Add("efficiency_pct", 100 * _generator.PowerW / _generator.HeatInW);
        _findings.Add("carnot_efficiency_pct", 100 * (1 - _generator.Rows.Min(row => row.ColdK) / _generator.HottestK));
        _findings.Add("hot_junction_c", Celsius(_generator.HotJunctionK));
        _findings.Add("hottest_junction_c", Celsius(_generator.HottestK));
        _findings.Add("cold_junction_c", Celsius(_generator.ColdJunctionK));
        _findings.Add("hot_out_c", Celsius(_generator.HotOutK));
        _findings.Add("cold_out_c", Celsius(_generator.ColdOutK));
    }

    private void AddSize()
    {
        var areaM2 = design.HotAreaM2 * design.Layout.Copies;
        _findings.Add("area_m2", areaM2);
        _findings.Add("power_w_per_m2", _generator.PowerW / areaM2);
        if (design.Layout.VolumeCm3 is { } volumeCm3)
        {
            var netW = _findings.Figures[Evaluation.NetPower];
            _findings.Add("net_power_w_per_m3_k2", netW / (volumeCm3 * Cm3 * Square(_generator.Conditions.DifferenceK)));
        }
    }

    private void AddSide(StageSide side, Findings findings)
    {
        var (duty, exchanger) = (side.Duty, side.Side.Exchanger);
        var transfer = exchanger.HeatTransfer(duty);
        findings.Add("film_w_per_k", transfer.FilmWPerK);
        findings.Add("exchanger_k_per_w", transfer.WallKPerW + Transfer.InletKPerW(transfer.FilmWPerK, duty.CapacityWPerK));
        exchanger.Describe(duty, findings);
        if (side.Side.Source is not FlowingSource stream)
        {
            return;
        }

        findings.Add("flow_kg_s", side.FlowKgS);
        stream.Fluid.CheckTemperature(Abs(Celsius(duty.InletK) - 50) > Abs(Celsius(side.OutletK) - 50) ? duty.InletK : side.OutletK, findings);
        if (design.Layout.StreamMean == StreamMean.Arithmetic && side.RowTransferUnits > 2)
        {
            findings.Warn("arithmetic stream mean", $"a row has {side.RowTransferUnits:G3} transfer units and it holds to 2: raise layout.rows");
        }

        if (side.Side.MaxFlowRatio < 1)
        {
            findings.Warn("pump", "the design's flow is above pump.max_flow_kg_s");
        }
    }

    private void WarnOfLimits()
    {
        var (hottestC, coldOutC) = (Celsius(_generator.HottestK), Celsius(_generator.ColdOutK));
        if (hottestC > design.Unit.MaxHotJunctionC)
        {
            _findings.Warn("module rating", $"the hottest junction is at {hottestC:F0} °C, above unit.max_hot_junction_c ({design.Unit.MaxHotJunctionC:G4})");
        }

        if (coldOutC > design.Unit.MaxCoolantC)
        {
            _findings.Warn("coolant limit", $"the cold outlet is at {coldOutC:F0} °C, above unit.max_coolant_c ({design.Unit.MaxCoolantC:G4})");
        }

        if (design.Hot.Source is FixedHeat && hottestC > design.Hot.Source.InletC)
        {
            _findings.Warn("fixed heat", $"the junction reaches {hottestC:F0} °C, so a source at hot.source.inlet_c could not supply heat_w");
        }

        var widestK = _generator.Rows.Max(row => row.HotK - row.ColdK);
        _findings.CheckRange("averaged material properties", "the difference across the legs in K", widestK, double.MinValue, 200);
    }
}
