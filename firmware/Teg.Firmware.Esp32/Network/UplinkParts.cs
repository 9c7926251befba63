using Teg.Firmware.Esp32.Telemetry;
using Teg.Model.Boards;

namespace Teg.Firmware.Esp32.Network;

/// <summary>What outlasts a connection, and a network thread.</summary>
internal sealed class UplinkParts(NetworkSettings settings, StallGate gate, CommandDesk commands, Backlog backlog)
{
    public readonly NetworkSettings Settings = settings;
    public readonly StallGate Gate = gate;
    public readonly CommandDesk Commands = commands;
    public readonly Backlog Backlog = backlog;
    public readonly BackOff BackOff = new(settings.UnitId);
}
