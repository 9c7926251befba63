namespace Teg.Logs.Columns;

/// <summary>The canonical value is (written + <paramref name="Shift"/>) x <paramref name="Times"/> / <paramref name="Per"/>.</summary>
/// <param name="Per">Kept apart from <paramref name="Times"/> so that 1390 mA gives exactly the number that 1.39 A does.</param>
/// <param name="IsVolume">The result is in m³/s, and still needs a density.</param>
internal sealed record Unit(Dimension Dimension, double Times = 1, double Per = 1, double Shift = 0, bool IsVolume = false)
{
    /// <summary>Days since the end of 1899, as spreadsheets count them.</summary>
    public static readonly Unit SpreadsheetDays = new(Dimension.Time, 86400, Shift: -25569);

    // The odd letters before c and f are the degree sign as DOS wrote it, or as a wrong decoding left it.
    private const string Celsius = "c celsius centigrade oc øc âc \uFFFDc";
    private const string Fahrenheit = "f fahrenheit of øf âf \uFFFDf";

    private static readonly ILookup<string, Unit> BySpelling = new (string Spellings, Unit Unit)[]
    {
        ("v volt volts vdc", new(Dimension.Voltage)),
        ("mv millivolt millivolts mvdc", new(Dimension.Voltage, Per: 1e3)),
        ("uv microvolt microvolts", new(Dimension.Voltage, Per: 1e6)),
        ("kv", new(Dimension.Voltage, 1e3)),
        ("a amp amps ampere amperes adc", new(Dimension.Current)),
        ("ma milliamp milliamps milliampere milliamperes madc", new(Dimension.Current, Per: 1e3)),
        ("ua microamp microamps", new(Dimension.Current, Per: 1e6)),
        ("w watt watts", new(Dimension.Power)),
        ("mw milliwatt milliwatts", new(Dimension.Power, Per: 1e3)),
        ("kw kilowatt kilowatts", new(Dimension.Power, 1e3)),
        ("ohm ohms", new(Dimension.Resistance)),
        ("k kohm kohms kiloohm kiloohms kilohm", new(Dimension.Resistance, 1e3)),
        (Celsius, new(Dimension.Temperature)),
        (Fahrenheit, new(Dimension.Temperature, 5, 9, -32)),
        ("k kelvin", new(Dimension.Temperature, Shift: -273.15)),
        (Celsius + " k kelvin", new(Dimension.TemperatureDifference)),
        (Fahrenheit, new(Dimension.TemperatureDifference, 5, 9)),
        ("kgs kgsec", new(Dimension.Flow)),
        ("kgmin", new(Dimension.Flow, Per: 60)),
        ("kgh kghr", new(Dimension.Flow, Per: 3600)),
        ("gs gsec", new(Dimension.Flow, Per: 1e3)),
        ("ls lsec lps", new(Dimension.Flow, Per: 1e3, IsVolume: true)),
        ("lmin lpm litresmin litersmin litresminute litersminute", new(Dimension.Flow, Per: 6e4, IsVolume: true)),
        ("lh lhr lph", new(Dimension.Flow, Per: 3.6e6, IsVolume: true)),
        ("mls", new(Dimension.Flow, Per: 1e6, IsVolume: true)),
        ("mlmin", new(Dimension.Flow, Per: 6e7, IsVolume: true)),
        ("m3s", new(Dimension.Flow, IsVolume: true)),
        ("m3h m3hr", new(Dimension.Flow, Per: 3600, IsVolume: true)),
        ("gpm galmin usgpm", new(Dimension.Flow, 3.785411784, 6e4, IsVolume: true)),
        ("cfm", new(Dimension.Flow, 28.316846592, 6e4, IsVolume: true)),
        ("s sec secs second seconds", new(Dimension.Time)),
        ("ms msec millis milliseconds", new(Dimension.Time, Per: 1e3)),
        ("us microseconds", new(Dimension.Time, Per: 1e6)),
        ("min mins minute minutes", new(Dimension.Time, 60)),
        ("h hr hrs hour hours", new(Dimension.Time, 3600)),
        ("d day days", new(Dimension.Time, 86400)),
        ("excel", SpreadsheetDays),
        ("% pct percent", new(Dimension.Fraction, Per: 100)),
        ("01 fraction", new(Dimension.Fraction)),
    }.SelectMany(entry => entry.Spellings.Split(' ').Select(spelling => (spelling, entry.Unit))).ToLookup(pair => pair.spelling, pair => pair.Unit);

    /// <param name="key">Text as <see cref="HeaderName.Key"/> leaves it.</param>
    public static IEnumerable<Unit> Spelled(string key)
    {
        var bare = key.StartsWith("degrees", StringComparison.Ordinal) ? key[7..] : key.StartsWith("deg", StringComparison.Ordinal) ? key[3..] : key;
        return BySpelling[bare];
    }

    public static Unit? Find(string key, Dimension dimension) => dimension == Dimension.AsWritten
        ? Spelled(key).Any() ? new Unit(dimension) : null
        : Spelled(key).FirstOrDefault(unit => unit.Dimension == dimension);

    public double ToCanonical(double written) => (written + Shift) * Times / Per;
}
