using Teg.Telemetry;

namespace Teg.Web.History;

/// <summary>Columns ready to draw. A row of nulls stands in each gap, and a channel with no values is left out.</summary>
internal sealed record UnitHistory(
    DateTimeOffset From,
    DateTimeOffset To,
    double BucketS,
    IReadOnlyList<double> UnixS,
    IReadOnlyDictionary<string, SeriesColumn> Series,
    IReadOnlyList<Marker> Markers);
