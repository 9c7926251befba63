namespace Teg.Model.Settings;

public sealed class TrackingSettings : ISettingsSection
{
    public double Perturbation = 0.012;
    public bool Learn = true;

    public void Visit(ISettingsVisitor visitor)
    {
        Perturbation = visitor.Number("perturbation", Perturbation, 0.002, 0.1, "The tracker's steps either way, as a share of the current.");
        Learn = visitor.Flag("learn", Learn, "Whether the unit corrects its model's slow terms and pump curve from operation.");
    }

    public string? FindConflict() => null;
}
