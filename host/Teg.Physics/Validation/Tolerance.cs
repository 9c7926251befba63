namespace Teg.Physics.Validation;

/// <summary>Gives the values that pass, from the published one.</summary>
internal delegate (double Min, double Max) Tolerance(double published);
