using System.Text.Json.Nodes;
using Teg.Common;
using Teg.Model.Messages;
using Teg.Telemetry;

namespace Teg.Web.Tests.Support;

/// <summary>Samples and units made by hand.</summary>
internal static class Units
{
    public static readonly DateTimeOffset Noon = new(2026, 1, 5, 12, 0, 0, TimeSpan.Zero);

    /// <summary>The oven tracking at 80 W, with the given JSON members on top.</summary>
    public static Sample Oven(long seq, DateTimeOffset time, string changes = "", long boot = 1)
    {
        var sample = JsonNode.Parse("""
            {"v_teg":50,"i_teg":1.6,"v_bat":13,"i_bat":5.8,"hot_in_c":265,"hot_out_c":180,"cold_in_c":8,"cold_out_c":21,"p_pump_w":3,
             "duty":0.26,"pump":0.5,"load":true,"state":"tracking","faults":[],"p_model_w":84}
            """).AsObject();
        (sample["boot"], sample["seq"], sample["time"]) = (boot, seq, time);
        foreach (var (key, value) in JsonNode.Parse("{" + changes + "}").AsObject())
        {
            sample[key] = value?.DeepClone();
        }

        return Sample.Parse(sample.ToJsonString());
    }

    public static UnitInfo Live(Sample sample, DateTimeOffset? seen = null, string id = "oven-1") =>
        new(id, id, Enrolled: true, Online: true, seen ?? sample.Time, sample, new SettingsReport(1, 0, UnitFile.Preset("oven")));
}
