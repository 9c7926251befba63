namespace Teg.Logs.Columns;

/// <summary>A file's column and what it was taken for.</summary>
/// <param name="Unit">Null where the header gives none.</param>
internal sealed record Column(int Position, HeaderName Header, Quantity Quantity, Unit? Unit);
