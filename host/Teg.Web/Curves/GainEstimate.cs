using Teg.Model.Messages;
using Teg.Telemetry;

namespace Teg.Web.Curves;

/// <summary>
/// What the unit nets above plain perturb-and-observe with the pump at full speed. Both sides come from the model,
/// so that an error in it largely cancels rather than showing as gain.
/// </summary>
internal sealed record GainEstimate(double PlainNetW, double LoadGainW, double PumpGainW)
{
    public double GainW => LoadGainW + PumpGainW;

    public static GainEstimate? Of(UnitInfo unit, PresentModel model)
    {
        if (unit.LastSample is not { State: ControlState.Tracking } sample)
        {
            return null;
        }

        var command = sample["pump"] is >= 0 and <= 1 and double present ? present : 1;
        var (plainAtFullW, plainW) = (model.PlainNetW(1), model.PlainNetW(command));
        return new GainEstimate(plainAtFullW, model.NetW(command) - plainW, plainW - plainAtFullW);
    }
}
