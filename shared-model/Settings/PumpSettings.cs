namespace Teg.Model.Settings;

/// <summary>A pump or fan whose flow follows its command and whose power follows the cube of it.</summary>
public sealed class PumpSettings : ISettingsSection
{
    public bool Fitted;
    public double MaxFlowKgS;
    public double MaxPowerW;
    public double IdlePowerW;
    public double MinCommand = 0.15;
    public double KickS = 1;
    public double RunOnS = 120;

    /// <summary>Electrical power at a command of 0..1; a stopped pump draws nothing.</summary>
    public double PowerW(double command) => command <= 0 ? 0 : IdlePowerW + (MaxPowerW - IdlePowerW) * command * command * command;

    public void Visit(ISettingsVisitor visitor)
    {
        MaxFlowKgS = visitor.Number("max_flow_kg_s", MaxFlowKgS, 1e-7, 1e6, "Flow at full command.", required: true);
        MaxPowerW = visitor.Number("max_power_w", MaxPowerW, 0, 1e5, "Electrical power at full command.", required: true);
        IdlePowerW = visitor.Number("idle_power_w", IdlePowerW, 0, 1e5, "Electrical power of the running pump that does not depend on its speed.");
        MinCommand = visitor.Number("min_command", MinCommand, 0, 1, "The lowest command at which the pump turns reliably.");
        KickS = visitor.Number("kick_s", KickS, 0, 60, "Time at full command that starts the pump from rest.");
        RunOnS = visitor.Number("run_on_s", RunOnS, 0, 86400, "How long the pump runs on once there is nothing to gain or protect.");
    }

    public string? FindConflict() => IdlePowerW > MaxPowerW ? "idle_power_w must not be above max_power_w" : null;
}
