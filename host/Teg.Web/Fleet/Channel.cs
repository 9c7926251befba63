using Teg.Telemetry;

namespace Teg.Web.Fleet;

/// <summary>A number that units report, with its names in alarms, Home Assistant and Prometheus.</summary>
internal sealed record Channel(string Key, string Label, string Unit)
{
    public const string GeneratorPower = "p_teg_w";
    public const string NetPower = "p_net_w";

    public static IReadOnlyList<Channel> All { get; } =
    [
        new("v_bat", "Battery voltage", "V"),
        new("i_bat", "Battery current", "A"),
        new("bat_temp_c", "Battery temperature", "°C"),
        new(NetPower, "Net power", "W"),
        new(GeneratorPower, "Generator power", "W"),
        new("p_model_w", "Model power", "W"),
        new("p_pump_w", "Pump power", "W"),
        new("v_teg", "Generator voltage", "V"),
        new("i_teg", "Generator current", "A"),
        new("hot_in_c", "Hot inlet temperature", "°C"),
        new("hot_out_c", "Hot outlet temperature", "°C"),
        new("cold_in_c", "Cold inlet temperature", "°C"),
        new("cold_out_c", "Cold outlet temperature", "°C"),
        new("hot_junction_c", "Hot junction temperature", "°C"),
        new("flow_kg_s", "Coolant flow", "kg/s"),
        new("r_ohm", "Internal resistance", "Ω"),
    ];

    public static Channel? Find(string? key) => All.FirstOrDefault(channel => channel.Key == key);

    /// <summary>Null where the sensor has failed or is not fitted.</summary>
    public double? Read(Sample sample) => UnitFacts.IfSane(Key switch
    {
        GeneratorPower => sample.GrossW,
        NetPower => sample.NetW,
        _ => sample[Key],
    });

    public bool IsIn(Sample sample) => Key is GeneratorPower or NetPower ? sample.Has("v_teg") && sample.Has("i_teg") : sample.Has(Key);
}
