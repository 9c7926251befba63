namespace Teg.Web.Control;

/// <summary>A setting that an operator may change, named as in the unit file: <c>section.key</c>.</summary>
internal sealed record Limit(string Key, double Value, double Min, double Max, string Meaning);
