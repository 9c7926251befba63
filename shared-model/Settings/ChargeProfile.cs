using Teg.Model.Json;

namespace Teg.Model.Settings;

/// <summary>The levels for a whole battery at 25 C: the user's where given, otherwise the chemistry's.</summary>
public sealed class ChargeProfile
{
    // Volts a cell, and currents as shares of the capacity, indexed by Chemistry.
    private static readonly double[] NominalCellV = { 2, 2, 2, 2, 3.2, 3.6 };
    private static readonly double[] ChargeCellV = { 2.40, 2.43, 2.40, 2.35, 3.55, 4.15 };
    private static readonly double[] HighestCellV = { 2.55, 2.65, 2.50, 2.45, 3.65, 4.35 };
    private static readonly double[] FloatCellV = { 2.27, 2.27, 2.27, 2.28, 3.40, 4.10 };
    private static readonly double[] RechargeCellV = { 2.10, 2.10, 2.10, 2.10, 3.32, 3.95 };
    private static readonly double[] DisconnectCellV = { 1.95, 1.95, 1.95, 1.95, 3.00, 3.30 };
    private static readonly double[] ReconnectCellV = { 2.10, 2.10, 2.10, 2.10, 3.20, 3.60 };
    private static readonly double[] LeastCellV = { 1.0, 1.0, 1.0, 1.0, 2.0, 2.5 };
    private static readonly double[] MaxChargeRate = { 0.3, 0.3, 0.3, 0.3, 0.5, 0.5 };
    private static readonly double[] TailRate = { 0.02, 0.02, 0.02, 0.02, 0.05, 0.05 };

    public readonly bool IsLithium;
    public readonly int Cells;
    public readonly double ChargeV;

    /// <summary>Lead-acid is held here once full; for lithium it is the most that the battery then sees.</summary>
    public readonly double FloatV;

    /// <summary>Below this a full battery starts a new charge.</summary>
    public readonly double RechargeV;
    public readonly double DisconnectV;
    public readonly double ReconnectV;

    /// <summary>Below this there is no battery, or none that is safe to charge.</summary>
    public readonly double LeastV;
    public readonly double MaxChargeA;
    public readonly double TailA;
    public readonly double ResistanceOhm;

    private readonly double _highestV;

    public ChargeProfile(BatterySettings battery)
    {
        // Ohm ampere-hours of one cell with its share of the leads.
        const double cellOhmAh = 0.15;
        var kind = (int)battery.Chemistry;
        IsLithium = battery.Chemistry is Chemistry.LiFePo4 or Chemistry.LiIon;
        Cells = battery.Cells > 0 ? battery.Cells : UsualCells(battery);
        ChargeV = battery.ChargeV > 0 ? battery.ChargeV : Cells * ChargeCellV[kind];

        // Lowering charge_v takes the levels under it down too.
        var lowered = ChargeV < Cells * ChargeCellV[kind] ? ChargeV / ChargeCellV[kind] : Cells;
        var usualFloatV = Cells * FloatCellV[kind] < ChargeV ? Cells * FloatCellV[kind] : ChargeV;
        FloatV = battery.FloatV > 0 ? battery.FloatV : usualFloatV;
        RechargeV = lowered * RechargeCellV[kind];
        DisconnectV = Cells * DisconnectCellV[kind];
        ReconnectV = Cells * ReconnectCellV[kind];
        LeastV = Cells * LeastCellV[kind];
        MaxChargeA = battery.MaxChargeA > 0 ? battery.MaxChargeA : battery.CapacityAh * MaxChargeRate[kind];
        TailA = battery.TailA > 0 ? battery.TailA : battery.CapacityAh * TailRate[kind];
        ResistanceOhm = battery.ResistanceOhm > 0 ? battery.ResistanceOhm : Cells * cellOhmAh / battery.CapacityAh;
        _highestV = Cells * HighestCellV[kind];
    }

    internal string? FindConflict()
    {
        if (ChargeV > _highestV + 1e-9 || ChargeV <= ReconnectV)
        {
            return "charge_v must be above " + JsonNumber.Format(ReconnectV, 4) + " and at most " + JsonNumber.Format(_highestV, 4)
                + " for " + Cells + " cells of this chemistry";
        }

        return FloatV > ChargeV || FloatV <= RechargeV
            ? "float_v must be above " + JsonNumber.Format(RechargeV, 4) + " and at most charge_v, " + JsonNumber.Format(ChargeV, 4)
            : null;
    }

    private static int UsualCells(BatterySettings battery)
    {
        // LiFePO4 is sold as four cells to the "12 V".
        var blocks = (int)(battery.NominalV / 12);
        return battery.Chemistry == Chemistry.LiFePo4 && blocks * 12 == battery.NominalV
            ? 4 * blocks
            : (int)(battery.NominalV / NominalCellV[(int)battery.Chemistry] + 0.5);
    }
}
