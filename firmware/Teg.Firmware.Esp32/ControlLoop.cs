using Teg.Firmware.Core;
using Teg.Model.Messages;

namespace Teg.Firmware.Esp32;

/// <summary>Joins the control core to the board.</summary>
internal sealed class ControlLoop
{
    public readonly Controller Controller;

    private readonly BoardHardware _hardware;
    private readonly Readings _readings = new();

    public ControlLoop(Controller controller, BoardHardware hardware)
    {
        Controller = controller;
        _hardware = hardware;
        hardware.Prime(_readings);
    }

    /// <summary>The control tick: sense, decide, actuate, and tell the board that we are alive.</summary>
    public void Tick()
    {
        _hardware.Read(_readings);
        Controller.Tick(Uptime.NowMs(), _readings);
        _hardware.Apply(Controller.Outputs);
        _hardware.Beat();
        if (Controller.SensorResetWanted)
        {
            _hardware.ResetSensors();
        }
    }

    /// <summary>Converter off and full cooling until the next tick.</summary>
    public void Park()
    {
        Controller.EnterSafeState();
        _hardware.Apply(Controller.Outputs);
    }
}
