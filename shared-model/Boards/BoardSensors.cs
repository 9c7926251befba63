using Teg.Model.Messages;
using Teg.Model.Settings;

namespace Teg.Model.Boards;

/// <summary>A board's sensors, under the names of their readings.</summary>
public sealed class BoardSensors : ISettingsSection
{
    /// <summary>Indexed as <see cref="Readings"/> is.</summary>
    public readonly SensorDescription[] All = new SensorDescription[Readings.Count];

    public BoardSensors()
    {
        for (var reading = 0; reading < All.Length; reading++)
        {
            All[reading] = new SensorDescription(reading);
        }
    }

    public void Visit(ISettingsVisitor visitor)
    {
        foreach (var sensor in All)
        {
            sensor.Fitted = visitor.Section(Readings.Names[sensor.Reading], sensor, sensor.Fitted, "Leave out if it is not fitted.");
        }
    }

    public string? FindConflict() => null;
}
