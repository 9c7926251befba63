using Teg.Model.Messages;
using Teg.Model.Settings;

namespace Teg.Firmware.Core;

/// <summary>What all parts of one controller share. They read settings through it, so new ones take effect without a restart.</summary>
internal sealed class Installation(UnitSettings settings, RetainedState retained, Outputs outputs)
{
    public readonly RetainedState Retained = retained;
    public readonly Outputs Outputs = outputs;

    public UnitSettings Settings = settings;
    public ChargeProfile Profile = new(settings.Battery);

    /// <summary>The time that the converter's present step covers: one tick, or a few quiet ones.</summary>
    public double StepS;
}
