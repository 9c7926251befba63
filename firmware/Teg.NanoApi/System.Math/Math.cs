namespace System;

/// <summary>Declared for the device check only: the device's mscorlib has no <c>Math</c>, and the desktop has its own.</summary>
public static class Math
{
    public const double PI = 3.141592653589793;

    public static int Abs(int value) => throw new NotSupportedException();

    public static float Abs(float value) => throw new NotSupportedException();

    public static double Abs(double value) => throw new NotSupportedException();

    public static int Max(int val1, int val2) => throw new NotSupportedException();

    public static float Max(float val1, float val2) => throw new NotSupportedException();

    public static double Max(double val1, double val2) => throw new NotSupportedException();

    public static int Min(int val1, int val2) => throw new NotSupportedException();

    public static float Min(float val1, float val2) => throw new NotSupportedException();

    public static double Min(double val1, double val2) => throw new NotSupportedException();

    public static long Clamp(long value, long min, long max) => throw new NotSupportedException();

    public static float Clamp(float value, float min, float max) => throw new NotSupportedException();

    public static double Clamp(double value, double min, double max) => throw new NotSupportedException();

    public static double Ceiling(double d) => throw new NotSupportedException();

    public static double Cos(double d) => throw new NotSupportedException();

    public static double Exp(double d) => throw new NotSupportedException();

    public static double Floor(double d) => throw new NotSupportedException();

    public static double Log(double d) => throw new NotSupportedException();

    public static double Log10(double d) => throw new NotSupportedException();

    public static double Round(double d) => throw new NotSupportedException();

    public static double Sin(double d) => throw new NotSupportedException();

    public static double Sqrt(double d) => throw new NotSupportedException();

    public static double Truncate(double d) => throw new NotSupportedException();

    public static double Pow(double x, double y) => throw new NotSupportedException();

    public static int Sign(double value) => throw new NotSupportedException();
}
