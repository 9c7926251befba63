using Teg.Boards;
using Teg.Common;
using Teg.Model.Boards;
using Teg.Model.Settings;
using Teg.Telemetry;

namespace Teg.Provisioning;

/// <summary>One board to flash, with its files loaded and checked against each other.</summary>
public sealed record FlashJob(string Port, string Device, BoardDescription Board, UnitSettings Unit)
{
    /// <param name="device">Null takes the unit's name as its ID.</param>
    public static FlashJob Load(string port, string? device, string board, string unit)
    {
        // nanoff would read it as a flag.
        if (port is "" or ['-', ..])
        {
            throw new InputException($"port '{port}' is not a serial port's name, such as /dev/ttyUSB0 or COM3");
        }

        var settings = UnitFile.Load(unit);
        if (device == null && !UnitId.IsValid(settings.Name))
        {
            throw new InputException($"the unit's name '{settings.Name}' cannot be its ID; give one with --device");
        }

        var job = new FlashJob(port, UnitId.Check(device ?? settings.Name), BoardFile.Load(board), settings);
        DeviceImage.Files(job.Board, job.Unit, network: null);
        return job;
    }
}
