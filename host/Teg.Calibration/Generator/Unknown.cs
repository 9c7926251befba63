namespace Teg.Calibration.Generator;

/// <summary>
/// Indexes of the generator model's values. The unit file's keys come first, in the order in which they are
/// put back at their priors when the data fix only a combination of them.
/// </summary>
internal static class Unknown
{
    public const int FilmExponent = 0;
    public const int ColdKPerW = 1;
    public const int CoolantMass = 2;
    public const int ColdMass = 3;
    public const int HotMass = 4;
    public const int TegKPerW = 5;
    public const int ColdFilmKPerW = 6;
    public const int HotKPerW = 7;
    public const int Resistance = 8;
    public const int Seebeck = 9;
    public const int KeyCount = 10;

    /// <summary>The offsets of voltage, current and inlet sensors together, which all shift the voltage alike.</summary>
    public const int VoltageOffset = 10;

    /// <summary>Relative change per kelvin of mean inlet temperature.</summary>
    public const int SeebeckSlope = 11;
    public const int ResistanceSlope = 12;

    /// <summary>When, between two samples, the inputs change: 0 just after the first, 1 just before the second.</summary>
    public const int SwitchShare = 13;
    public const int OutletOffset = 14;

    /// <summary>The share of the rejected heat that shows at the outlet, for losses and the flow meter's error.</summary>
    public const int OutletShare = 15;
    public const int Count = 16;

    public static readonly int[] Masses = [CoolantMass, ColdMass, HotMass];
}
