using Teg.Model.Settings;

namespace Teg.Model.Boards;

/// <summary>One single-ended channel of a Texas Instruments ADS1115.</summary>
public sealed class Ads1115Input : ISettingsSection
{
    /// <summary>An input must stay within the chip's supply.</summary>
    public const double HighestV = 3.3;

    public bool Fitted;
    public int Address = 0x48;
    public int Channel;

    public void Visit(ISettingsVisitor visitor)
    {
        Address = visitor.Whole("address", Address, 0x48, 0x4B, "I2C address, in decimal.", required: true);
        Channel = visitor.Whole("channel", Channel, 0, 3, "Input AIN0 to AIN3.", required: true);
    }

    public string? FindConflict() => null;
}
