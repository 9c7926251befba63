using Teg.Model.Messages;

namespace Teg.Firmware.Core;

/// <summary>All that the control core needs of a board.</summary>
public interface IUnitHardware
{
    /// <summary>Fills in unsmoothed readings. A sensor that is open, shorted, saturated or silent is marked failed.</summary>
    void Read(Readings readings);

    void Apply(Outputs outputs);

    /// <summary>Sets the sensor chips up again, as after power-on.</summary>
    void ResetSensors();
}
