namespace Teg.Physics.Parts.Modules;

internal enum LegShape
{
    Square,
    Hexagon,
}
