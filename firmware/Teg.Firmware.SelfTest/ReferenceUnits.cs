using Teg.Model.Settings;

namespace Teg.Firmware.SelfTest;

/// <summary>Two generators with published results. They are read from JSON so that the parser is exercised too.</summary>
public static class ReferenceUnits
{
    /// <summary>Zaher's oven generator (McMaster University, 2017): 79 W from 265 °C and 8 °C at 0.07 kg/s.</summary>
    public static UnitSettings Oven() => UnitSettings.Parse(
        "{\"model\":{\"seebeck_v_per_k\":0.8274,\"resistance_ohm\":36.84,\"teg_k_per_w\":0.03858,\"hot_k_per_w\":0.02409,"
        + "\"cold_film_k_per_w\":0.00707,\"film_exponent\":0.42,\"ref_flow_kg_s\":0.07},"
        + "\"pump\":{\"max_flow_kg_s\":0.14,\"max_power_w\":18.4,\"idle_power_w\":0.5},\"converter\":{\"max_input_a\":3}}");

    /// <summary>Wojtas's case (ETH Zurich, 2014) of 0.62 ohm, ZT = 1 at 100 °C and matched thermal resistances: the best load is 0.93 ohm.</summary>
    public static UnitSettings Matched() => UnitSettings.Parse(
        "{\"model\":{\"seebeck_v_per_k\":0.09115,\"resistance_ohm\":0.62,\"teg_k_per_w\":0.2,\"hot_k_per_w\":0.1,\"cold_k_per_w\":0.1,"
        + "\"ref_flow_kg_s\":10},\"converter\":{\"topology\":\"boost\"}}");
}
