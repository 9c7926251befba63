using Teg.Common;
using Teg.Simulation.Heat;

namespace Teg.Simulation.Tests;

public sealed class TraceFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Gaps_are_bridged_and_a_negative_flow_is_no_flow()
    {
        var trace = Read("t_s,hot_in_c,ambient_c,hot_flow_kg_s\n100,50,,-0.01\n110,,21,0.5\n120,150,22,0.02\n120,999,22,0.02\n130,150,,\n");

        Assert.Equal(30, trace.Profile.DurationS);
        Assert.Equal(new HeatSource(100, 22, 0.01), trace.Profile.At(10));
        Assert.Equal(new HeatSource(150, 22, 0.02), trace.Profile.At(99));
        Assert.Contains(trace.Notes, note => note.StartsWith("1 negative", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("t_s,hot_in_c,cold_in_c,ambient_c\n0,90,5,30\n9,90,5,30\n", 5)]
    [InlineData("t_s,hot_in_c,ambient_c\n0,90,30\n9,90,30\n", 30)]
    [InlineData("t_s,hot_in_c\n0,90\n9,90\n", 17)]
    public void The_cold_inlet_is_its_own_column_or_the_ambient_or_the_default(string text, double coldInC) =>
        Assert.Equal(coldInC, Read(text).Profile.At(1).ColdInC);

    [Theory]
    [InlineData("t_s,cold_in_c\n0,90\n9,90\n", "hot_in_c")]
    [InlineData("t_s,hot_in_c\n0,90\n", "two rows")]
    [InlineData("t_s,hot_in_c\n0,90\n9e6,90\n", "31 days")]
    [InlineData("t_s,hot_in_c\n0,90\n9,90\n5,90\n", "line 4")]
    [InlineData("t_s,hot_in_c\n0,90\n9,2500\n", "line 3")]
    public void A_bad_trace_is_refused_with_its_cause(string text, string named) =>
        Assert.Contains(named, Assert.Throws<InputException>(() => Read(text)).Message, StringComparison.Ordinal);

    private TraceFile Read(string text) => TraceFile.Read(_folder.Write("trace.csv", text), options: null, coldInC: 17);
}
