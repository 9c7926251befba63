namespace Teg.Model.Settings;

/// <summary>The switched output for the user's loads, with its low-voltage disconnect.</summary>
public sealed class LoadOutputSettings : ISettingsSection
{
    public bool Enabled = true;
    public double DisconnectV;
    public double ReconnectV;
    public double MinOffS = 300;

    public double DisconnectLevelV(ChargeProfile profile) => DisconnectV > 0 ? DisconnectV : profile.DisconnectV;

    public double ReconnectLevelV(ChargeProfile profile) => ReconnectV > 0 ? ReconnectV : profile.ReconnectV;

    public void Visit(ISettingsVisitor visitor)
    {
        Enabled = visitor.Flag("enabled", Enabled, "Whether the output is on while the battery allows.");
        DisconnectV = visitor.Number("disconnect_v", DisconnectV, 0, 80, "Resting voltage at which the load is shed; 0 for the chemistry's.");
        ReconnectV = visitor.Number("reconnect_v", ReconnectV, 0, 80, "Resting voltage at which it returns; 0 for the chemistry's.");
        MinOffS = visitor.Number("min_off_s", MinOffS, 1, 86400, "The shortest time for which a shed load stays off, also across a restart.");
    }

    public string? FindConflict() => null;
}
