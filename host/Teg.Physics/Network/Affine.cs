namespace Teg.Physics.Network;

/// <summary>A quantity that is linear in a row's two wall temperatures.</summary>
internal readonly record struct Affine(double PerHotK, double PerColdK, double Constant)
{
    public static Affine operator +(Affine a, Affine b) => new(a.PerHotK + b.PerHotK, a.PerColdK + b.PerColdK, a.Constant + b.Constant);

    public static Affine operator +(Affine a, double constant) => new(a.PerHotK, a.PerColdK, a.Constant + constant);

    public static Affine operator *(double factor, Affine a) => new(factor * a.PerHotK, factor * a.PerColdK, factor * a.Constant);

    public double At(double hotWallK, double coldWallK) => PerHotK * hotWallK + PerColdK * coldWallK + Constant;
}
