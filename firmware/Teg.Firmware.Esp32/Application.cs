using System;
using System.Threading;
using nanoFramework.Runtime.Native;
using Teg.Firmware.Esp32.Actuation;
using Teg.Firmware.Esp32.Lockstep;
using Teg.Firmware.Esp32.Storage;

namespace Teg.Firmware.Esp32;

/// <summary>Starts the unit and keeps its control thread going. It has no static state, so one process can run several.</summary>
internal sealed class Application
{
    private const int TickMs = 100;

    // Lets the converter settle and the sensors finish a conversion, and gives the network thread its turn.
    private const int ShortestRestMs = 50;
    private const int FailuresBeforeReboot = 3;

    // Every start writes to flash, so a fault that comes back must not restart the unit quickly.
    private const int RebootDelayMs = 60000;

    /// <summary>The last unexpected failure on the control thread.</summary>
    public Exception? LastError { get; private set; }

    /// <summary>Null until the unit has started, and in test mode.</summary>
    public Unit? Unit { get; private set; }

    /// <summary>Never returns.</summary>
    public void Run()
    {
        try
        {
            Start();
            Control(Unit!);
        }
        catch (Exception error)
        {
            LastError = error;
        }

        // A restart leaves the PWM running. With the heartbeat gone, the board itself stops the driver and cools.
        Thread.Sleep(RebootDelayMs);
        Power.RebootDevice();
    }

    private void Start()
    {
        var board = Commissioning.ReadBoard();
        var outputs = new BoardOutputs(board);
        var settings = new SettingsStore(board);
        if (TestMode.IsSelected(board.Pins))
        {
            TestMode.Run(board.Pins, settings.Load());
        }

        Unit = new Unit(board, outputs, settings);
    }

    private void Control(Unit unit)
    {
        var failures = 0;
        while (failures < FailuresBeforeReboot)
        {
            var startMs = Uptime.NowMs();
            try
            {
                unit.Step();
                failures = 0;
            }
            catch (Exception error)
            {
                LastError = error;
                failures++;
                unit.Loop.Park();
            }

            var restMs = TickMs - (Uptime.NowMs() - startMs);
            Thread.Sleep(restMs > ShortestRestMs ? (int)restMs : ShortestRestMs);
        }
    }
}
