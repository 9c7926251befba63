using Teg.Firmware.Core;
using Teg.Model.Messages;
using Teg.Model.Settings;

namespace Teg.Simulation.Running;

/// <summary>The firmware's control core, unchanged, in the loop.</summary>
public sealed class FirmwareController(Controller core) : ILoopController
{
    /// <param name="unit">What the firmware is told, which need not be what the plant is.</param>
    public FirmwareController(UnitSettings unit)
        : this(new Controller(unit.Copy()))
    {
    }

    public Controller Core => core;

    public void Tick(long timeMs, Readings readings, Outputs outputs)
    {
        core.Tick(timeMs, readings);
        outputs.CopyFrom(core.Outputs);
    }
}
