namespace Teg.Web.History;

/// <summary>Something that happened, drawn across the charts.</summary>
internal sealed record Marker(DateTimeOffset Time, MarkerKind Kind, string Text);
