using Teg.Model.Messages;

namespace Teg.Telemetry;

/// <param name="Name">Any text: the name given to the unit, else the one in its settings, else its ID.</param>
/// <param name="LastSeen">When a message last arrived, by the host's clock.</param>
/// <param name="Reported">The settings that the unit last said it runs with.</param>
public sealed record UnitInfo(string Id, string Name, bool Enrolled, bool Online, DateTimeOffset? LastSeen, Sample? LastSample, SettingsReport? Reported);
