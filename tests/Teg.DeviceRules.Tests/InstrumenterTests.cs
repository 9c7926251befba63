using System.Reflection;
using System.Runtime.Loader;
using Teg.Testing.Device;

namespace Teg.DeviceRules.Tests;

public class InstrumenterTests
{
    private static readonly Type Instrumented = Instrument();

    [Theory]
    [InlineData(nameof(Specimen.Divide), 1, 0, "division by zero")]
    [InlineData(nameof(Specimen.DivideSingles), 1, 1e-60, "division by zero")]
    [InlineData(nameof(Specimen.DivideChosen), 1, 0, "division by zero")]
    [InlineData(nameof(Specimen.Branch), double.NaN, 0, "NaN")]
    [InlineData(nameof(Specimen.Branch), 0, double.NaN, "NaN")]
    [InlineData(nameof(Specimen.Compare), 0, double.NaN, "NaN")]
    public void What_the_interpreter_does_differently_fails(string method, double a, double b, string cause) =>
        Assert.Contains(cause, Assert.Throws<ArithmeticException>(() => Call(method, a, b)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(nameof(Specimen.Divide), 1, 8, 0.125)]
    [InlineData(nameof(Specimen.Branch), 3, 2, 1)]
    [InlineData(nameof(Specimen.Branch), 2, 3, 2)]
    [InlineData(nameof(Specimen.DivideWholeNumbers), 7, 2, 3)]
    [InlineData(nameof(Specimen.TickThatLoops), 2, 3, 5)]
    public void Sound_code_gives_its_usual_result(string method, double a, double b, double expected) => Assert.Equal(expected, Call(method, a, b));

    [Fact]
    public void Math_is_single_precision() => Assert.Equal((float)Math.Pow(1.1f, 3), Call(nameof(Specimen.Power), 1.1, 3));

    [Fact]
    public void Instructions_are_counted_through_loops_and_calls()
    {
        Call(nameof(Specimen.TickThatAdds), 1, 2);
        Assert.Equal((4, 0), DeviceProbe.LastTick);

        // A pass is 4 to call, 4 in the callee, 4 to count and 4 to test.
        Call(nameof(Specimen.TickThatLoops), 0, 1);
        var onePass = DeviceProbe.LastTick.Instructions;
        Call(nameof(Specimen.TickThatLoops), 0, 11);
        Assert.Equal(10 * 16, DeviceProbe.LastTick.Instructions - onePass);
    }

    [Theory]
    [InlineData(nameof(Specimen.TickThatMakesAnArray))]
    [InlineData(nameof(Specimen.TickThatUsesAStruct))]
    public void Allocations_are_counted_and_structs_are_among_them(string method)
    {
        Call(method, 1, 2);
        Assert.InRange(DeviceProbe.LastTick.Allocations, 1, 2);
    }

    private static double Call(string method, double a, double b) =>
        (double)Instrumented.GetMethod(method).Invoke(null, BindingFlags.DoNotWrapExceptions, null, [a, b], null);

    private static Type Instrument()
    {
        using var folder = new TempFolder();
        var ticks = typeof(Specimen).GetMethods().Select(method => "Specimen." + method.Name).Where(name => name.Contains(".Tick", StringComparison.Ordinal));
        new Instrumenter([.. ticks]).Rewrite([typeof(Specimen).Assembly.Location], folder.Path);
        using var rewritten = File.OpenRead(Directory.GetFiles(folder.Path).Single());
        return new AssemblyLoadContext("instrumented").LoadFromStream(rewritten).GetType(typeof(Specimen).FullName);
    }
}
