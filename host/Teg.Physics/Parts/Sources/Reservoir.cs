namespace Teg.Physics.Parts.Sources;

[Description("A fixed temperature, whatever heat is drawn: a large tank, a regulated plate or the open air.")]
internal sealed record Reservoir : Source;
