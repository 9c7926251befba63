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

    /// <summary>Since the last tick, and never more than <see cref="UnitControl.LongestTickS"/>.</summary>
    public double TickS;
}
