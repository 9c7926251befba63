using Teg.Model.Settings;

namespace Teg.Model.Boards;

/// <summary>A Texas Instruments INA226. A voltage comes from its bus input, a current from its shunt, a power from both.</summary>
public sealed class Ina226Input : ISettingsSection
{
    public const double HighestBusV = 36;
    public const double HighestShuntV = 0.0819;

    public bool Fitted;
    public int Address = 0x40;
    public double ShuntOhm;

    public void Visit(ISettingsVisitor visitor)
    {
        Address = visitor.Whole("address", Address, 0x40, 0x4F, "I2C address, in decimal.", required: true);
        ShuntOhm = visitor.Number("shunt_ohm", ShuntOhm, 0, 1000, "The shunt, for a current or a power.");
    }

    public string? FindConflict() => null;
}
