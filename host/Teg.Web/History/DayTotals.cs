using Teg.Telemetry;
using Teg.Web.Fleet;

namespace Teg.Web.History;

internal sealed record DayTotals(DateOnly Date, double GrossWh, double PumpWh)
{
    public double NetWh => GrossWh - PumpWh;

    public static DayTotals Of(DateOnly date, Energy energy) => new(date, UnitFacts.IfSane(energy.GrossWh) ?? 0, UnitFacts.IfSane(energy.PumpWh) ?? 0);
}
