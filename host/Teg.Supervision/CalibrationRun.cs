using Teg.Calibration;

namespace Teg.Supervision;

/// <summary>One fit of a stored unit, kept so that it can be looked at and sent later.</summary>
public sealed record CalibrationRun(string Id, DateTimeOffset Created, string By, DateTimeOffset From, DateTimeOffset To, CalibrationResult Result);
