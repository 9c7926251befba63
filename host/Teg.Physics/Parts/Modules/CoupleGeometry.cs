namespace Teg.Physics.Parts.Modules;

/// <summary>One couple's shape, in terms of its n leg.</summary>
/// <param name="Couples">In one module; not rounded, so that power is smooth in every dimension.</param>
/// <param name="NShapeM">Conductance over conductivity: area over length for a straight leg.</param>
/// <param name="HotStrapSquares">Length over width of the strap.</param>
internal readonly record struct CoupleGeometry(
    double Couples, double NShapeM, double GapShapeM, double NHotEndM2, double NColdEndM2, double HotStrapSquares, double ColdStrapSquares, double NVolumeM3);
