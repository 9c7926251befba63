namespace Teg.Cli.Tests;

public class ModelCommandTests
{
    [Fact]
    public async Task The_oven_at_its_test_point_has_the_documented_keys()
    {
        var json = (await TegRun.Of("model", "--unit", "oven", "--hot-c", "265", "--cold-c", "8", "--flow-kg-s", "0.07", "--json")).Json();
        (string Key, double Value)[] expected =
            [("r_eff_ohm", 41.4), ("v_mpp", 57.3), ("i_mpp", 1.382), ("p_max_w", 79.2), ("best_flow_kg_s", 0.081), ("net_power_w", 76.4)];
        Assert.All(expected, entry => Near.Relative(entry.Value, json.GetProperty(entry.Key).GetDouble(), 0.005, entry.Key));
    }

    [Theory]
    [InlineData("--unit nope --hot-c 265 --cold-c 8", "nope")]
    [InlineData("--unit oven --hot-c NaN --cold-c 8", "--hot-c")]
    [InlineData("--unit oven --hot-c 5 --cold-c 8", "--cold-c")]
    [InlineData("--unit oven --hot-c 265", "--cold-c")]
    [InlineData("--unit oven --cold-c 8 --hot-c", "--hot-c")]
    [InlineData("--unit oven --hot-c 265 --cold-c 8 --flow-kg-s 0", "--flow-kg-s")]
    [InlineData("--unit oven --hot-c 265 --cold-c 8 --fast", "--fast")]
    public async Task A_bad_flag_is_named(string flags, string named) => (await TegRun.Of(["model", .. flags.Split(' ')])).AssertRefused(named);
}
