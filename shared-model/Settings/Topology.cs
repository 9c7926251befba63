namespace Teg.Model.Settings;

public enum Topology
{
    Buck,
    Boost,
    Sepic,
}
