namespace Teg.Physics.Parts.Modules;

/// <summary>Any number of couples as Ioffe's three constants.</summary>
/// <param name="HotOhm">The part of the resistance whose Joule heat goes to the hot junction: half the legs', and that side's contacts and straps.</param>
/// <param name="ConductanceWPerK">Between the junctions at open circuit, gap filler included.</param>
internal readonly record struct Thermopile(double SeebeckVPerK, double HotOhm, double ColdOhm, double ConductanceWPerK)
{
    public double ResistanceOhm => HotOhm + ColdOhm;

    /// <summary>So many of these, side by side thermally and divided among equal parallel strings.</summary>
    public Thermopile Times(double count, double strings = 1) =>
        new(SeebeckVPerK * count / strings, HotOhm * count / Square(strings), ColdOhm * count / Square(strings), ConductanceWPerK * count);

    public double Zt(double temperatureK) => Square(SeebeckVPerK) * temperatureK / (ResistanceOhm * ConductanceWPerK);
}
