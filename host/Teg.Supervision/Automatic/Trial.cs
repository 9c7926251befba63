namespace Teg.Supervision.Automatic;

/// <summary>Parameters on probation.</summary>
/// <param name="Sent">The end of the samples that the old parameters are judged by.</param>
/// <param name="Started">When the unit was first seen to have the new ones.</param>
internal sealed record Trial(int Version, int PreviousVersion, DateTimeOffset Sent, DateTimeOffset? Started = null);
