using System.Text.Json.Nodes;
using Teg.Boards;
using Teg.Model.Messages;

namespace Teg.Cli.Tests;

public sealed class CharacterizeTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_sweep_gives_the_promised_keys_and_reports_a_corrected_sign()
    {
        var run = await TegRun.Of("characterize", _folder.Write("sweep.csv", "A;Current ( mA )\n8,0;0\n6,0;-1000\n2,0;-3000\n"), "--map", "v_teg=A", "--json");
        Assert.Equal([8, 2, 8], new[] { "voc_v", "r_ohm", "p_max_w" }.Select(key => Math.Round(run.Json().GetProperty(key).GetDouble(), 9)));
        Assert.Contains("--current-sign", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--decimal", "dot", "point, comma")]
    [InlineData("--encoding", "klingon", "--encoding")]
    [InlineData("--time-zone", "Mars/Olympus", "--time-zone")]
    [InlineData("--mpa", "v_teg=1", "--mpa")]
    public async Task A_wrong_flag_is_named(string flag, string value, string cause) =>
        (await TegRun.Of("characterize", _folder.Write("sweep.csv", "t_s,v_teg,i_teg\n0,8,0\n1,6,1\n"), flag, value)).AssertRefused(cause);

    [Fact]
    public async Task What_sensor_prints_goes_into_a_board_file()
    {
        var table = _folder.Write("ntc.csv", "Temperature,Resistance\n0,27300\n25,10000\n50,4150\n100,975\n");
        var board = JsonNode.Parse(BoardFile.Text("devkit"));
        var thermistor = board["sensors"]["cold_in_c"]["thermistor"].AsObject();
        thermistor.Remove("beta_k");
        thermistor["steinhart_hart"] = JsonNode.Parse((await TegRun.Of("sensor", table, "--json")).Out)["board"]["thermistor"]["steinhart_hart"].DeepClone();

        var circuit = BoardFile.Load(_folder.Write("board.json", board.ToJsonString())).Sensors.All[Readings.ColdInC].Circuit;
        Near.Relative(BoardFile.Load("devkit").Sensors.All[Readings.ColdInC].Circuit.Volts(25), circuit.Volts(25), 0.005);
    }
}
