namespace Teg.Logs.Tests;

public sealed class SignTests : LogTest
{
    // A module of 0.04 V/K and 5 ohm, as (temperature difference, current) over time.
    private static readonly Dictionary<string, Func<int, (double DifferenceK, double CurrentA)>> Runs = new()
    {
        ["sweep"] = step => (50, step * 0.004),
        ["tracked while the heat swings"] = step => (20 + step, (20 + step) * 0.004),
        ["offset at night"] = step => step < 30 ? (100, 0.4) : (0, -0.03),
        ["driven, then generating"] = step => step < 25 ? (step, -0.6) : (25 - step * 0.2, (25 - step * 0.2) * 0.0025),
        ["mostly driven"] = step => step < 90 ? (step * 0.3, -0.6) : (20, 0.05),
    };

    public static TheoryData<string, int, int> Wirings =>
        new(from run in Runs.Keys from voltage in new[] { 1, -1 } from current in new[] { 1, -1 } select (run, voltage, current));

    [Theory]
    [MemberData(nameof(Wirings))]
    public void Any_wiring_gives_the_true_signs_and_says_what_was_corrected(string run, int voltageSign, int currentSign)
    {
        using var log = Open(Text(Runs[run], voltageSign, currentSign));
        Assert.Equal(Enumerable.Range(0, 100).Select(step => Runs[run](step).CurrentA), Values(log, Quantity.TegA));
        Assert.True(Values(log, Quantity.TegV).Sum() > 0);
        Assert.Equal(voltageSign < 0, log.Notes.Any(note => note.Contains("--voltage-sign", StringComparison.Ordinal)));
        Assert.Equal(currentSign < 0, log.Notes.Any(note => note.Contains("--current-sign", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_module_driven_throughout_keeps_its_negative_current() => Assert.Empty(Open(Text(step => (step * 0.25, -0.6 + step * 0.001), 1, 1))
        .Notes);

    [Fact]
    public void The_flag_overrules_the_data()
    {
        Assert.Equal([-1], Values(Open("v_teg,i_teg\n5,-1\n", new LogOptions { CurrentSign = Sign.Keep }), Quantity.TegA));
        Assert.Equal([-5], Values(Open("v_teg,i_teg\n5,1\n", new LogOptions { VoltageSign = Sign.Flip }), Quantity.TegV));
    }

    [Fact]
    public void A_units_own_samples_are_never_flipped() => Assert.Equal([-1], Values(Open("boot,seq,v_teg,i_teg\n1,1,5,-1\n"), Quantity.TegA));

    private static string Text(Func<int, (double DifferenceK, double CurrentA)> run, int voltageSign, int currentSign) =>
        "t_s,v_teg,i_teg,hot_in_c,cold_in_c\n" + string.Concat(Enumerable.Range(0, 100).Select(run).Select((point, step) =>
            $"{step},{voltageSign * (0.04 * point.DifferenceK - 5 * point.CurrentA)},{currentSign * point.CurrentA},{20 + point.DifferenceK},20\n"));
}
