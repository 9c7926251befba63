namespace Teg.Calibration.Generator;

/// <summary>
/// Indexes of the generator model's values. The unit file's keys come first, in the order in which they are
/// put back at their priors when the data fix only a combination of them.
/// </summary>
internal static class Unknown
{
    public const int HotFilmExponent = 0;
    public const int FilmExponent = 1;
    public const int ColdKPerW = 2;
    public const int CoolantMass = 3;
    public const int ColdMass = 4;
    public const int HotMass = 5;
    public const int TegKPerW = 6;
    public const int ColdFilmKPerW = 7;
    public const int HotKPerW = 8;
    public const int Resistance = 9;
    public const int Seebeck = 10;
    public const int KeyCount = 11;

    /// <summary>The offsets of voltage, current and inlet sensors together, which all shift the voltage alike.</summary>
    public const int VoltageOffset = 11;

    /// <summary>Relative change per kelvin of mean inlet temperature.</summary>
    public const int SeebeckSlope = 12;
    public const int ResistanceSlope = 13;

    /// <summary>When, between two samples, the inputs change: 0 just after the first, 1 just before the second.</summary>
    public const int SwitchShare = 14;
    public const int OutletOffset = 15;

    /// <summary>Multiplies the coolant's heat capacity rate, for the flow meter's error and heat lost on the way.</summary>
    public const int CapacityFactor = 16;
    public const int Count = 17;

    public static readonly int[] Masses = [CoolantMass, ColdMass, HotMass];
}
