using System.Text.Json.Serialization;

namespace Teg.Physics.Parts;

public enum Family
{
    [JsonStringEnumMemberName("oven-exhaust")]
    OvenExhaust,

    [JsonStringEnumMemberName("microchannel")]
    Microchannel,

    [JsonStringEnumMemberName("liquid-to-liquid")]
    LiquidToLiquid,

    [JsonStringEnumMemberName("automotive-exhaust")]
    AutomotiveExhaust,

    [JsonStringEnumMemberName("wick-heat-sink")]
    WickHeatSink,
}
