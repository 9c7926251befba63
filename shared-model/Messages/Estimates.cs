namespace Teg.Model.Messages;

/// <summary>What the unit has worked out, as against measured; indexed by the constants here. New ones go at the end.</summary>
public sealed class Estimates() : NamedValues(Names)
{
    /// <summary>Generator power less the pumps'.</summary>
    public const int NetW = 0;

    /// <summary>The settled maximum power that the stored model predicts for the present temperatures and flow.</summary>
    public const int ModelW = 1;
    public const int EmfV = 2;
    public const int ResistanceOhm = 3;
    public const int EffectiveOhm = 4;
    public const int HotJunctionC = 5;
    public const int BestFlowKgS = 6;

    // Totals over the unit's life.
    public const int GrossWh = 7;
    public const int PumpWh = 8;
    public const int NetWh = 9;
    public const int HeatWh = 10;
    public const int Count = 11;

    public static readonly string[] Names =
    {
        "p_net_w", "p_model_w", "emf_v", "r_ohm", "r_eff_ohm", "hot_junction_c", "best_flow_kg_s",
        "e_gross_wh", "e_pump_wh", "e_net_wh", "e_heat_wh",
    };
}
