namespace Teg.DeviceRules.Tests;

/// <summary>Code with known faults and costs, for proving that the checks find them.</summary>
internal static class Specimen
{
    public static double Divide(double a, double b) => a / b;

    public static double DivideSingles(double a, double b) => (float)a / (float)b;

    public static double DivideChosen(double a, double b) => a / (a > 0 ? b : 1);

    public static double Branch(double a, double b) => a > b ? 1 : 2;

    public static double Compare(double a, double b) => Convert.ToDouble(a.CompareTo(0) != 5 & a == b);

    public static double DivideWholeNumbers(double a, double b) => (int)a / (int)b;

    public static double Power(double a, double b) => Math.Pow(a, b);

    public static double TickThatAdds(double a, double b) => a + b;

    public static double TickThatLoops(double a, double b)
    {
        for (var i = 0; i < b; i++)
        {
            a = TickThatAdds(a, 1);
        }

        return a;
    }

    public static double TickThatMakesAnArray(double a, double b) => new[] { a, b }[(int)a];

    public static double TickThatUsesAStruct(double a, double b) => TimeSpan.FromSeconds(a + b).TotalSeconds;
}
