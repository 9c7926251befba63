using Teg.Common;
using Teg.Model.Settings;

namespace Teg.Calibration;

/// <summary>A number in the unit file that can be fitted.</summary>
/// <param name="Hint">What a log needs in order to determine it.</param>
internal sealed record UnitKey(string Name, UnitKey.Locator In, string Hint)
{
    private const string VaryHeat = "log a wide range of inlet temperatures";
    private const string LogHeat = "log cold_out_c with the flow, and step the load, holding each step until it settles";
    private const string LogTransients = "step the load or the heat, and log every few seconds while the unit settles";

    public delegate ref double Locator(UnitSettings unit);

    /// <summary>Indexed by <see cref="Generator.Unknown"/>.</summary>
    public static UnitKey[] Model { get; } =
    [
        new("resistance_per_k", unit => ref unit.Model.ResistancePerK, VaryHeat),
        new("seebeck_per_k", unit => ref unit.Model.SeebeckPerK, VaryHeat),
        new("hot_film_exponent", unit => ref unit.Model.HotFilmExponent, "vary the hot side's flow, and log hot_flow_kg_s or hot_pump"),
        new("film_exponent", unit => ref unit.Model.FilmExponent, "vary the flow over three or more levels, widely spaced"),
        new("cold_k_per_w", unit => ref unit.Model.ColdKPerW, "it acts like hot_k_per_w, so measure the cold plate's temperature"),
        new("coolant_mass_j_per_k", unit => ref unit.Model.CoolantMassJPerK, "step the flow, and log cold_out_c every second or two"),
        new("cold_mass_j_per_k", unit => ref unit.Model.ColdMassJPerK, LogTransients),
        new("hot_mass_j_per_k", unit => ref unit.Model.HotMassJPerK, LogTransients),
        new("teg_k_per_w", unit => ref unit.Model.TegKPerW, LogHeat),
        new("cold_film_k_per_w", unit => ref unit.Model.ColdFilmKPerW, "vary the flow, and log flow_kg_s or pump"),
        new("hot_k_per_w", unit => ref unit.Model.HotKPerW, LogHeat),
        new("resistance_ohm", unit => ref unit.Model.ResistanceOhm, "vary the load in sudden steps, and log every second or so"),
        new("seebeck_v_per_k", unit => ref unit.Model.SeebeckVPerK, LogHeat),
    ];

    public static UnitKey[] Pump { get; } = PumpKeys("", unit => unit.Pump, "pump", "p_pump_w");

    public static UnitKey[] HotPump { get; } = PumpKeys("hot_pump.", unit => unit.HotPump, "hot_pump", "p_hot_pump_w")[..2];

    /// <summary>Not fitted, but moved to the log's mean when the slopes with temperature are first written.</summary>
    public static UnitKey RefInlet { get; } = new("ref_inlet_c", unit => ref unit.Model.RefInletC, "");

    private static UnitKey[] All { get; } = [.. Enumerable.Reverse(Model), .. Pump, .. HotPump];

    /// <summary>Takes a key with or without its section, as in <c>model.resistance_ohm</c>.</summary>
    public static UnitKey Find(string name) =>
        All.FirstOrDefault(key => name == key.Name || name == (Model.Contains(key) ? "model." : "pump.") + key.Name)
        ?? throw new InputException($"'{name}' is not a key that can be fitted; choose from {string.Join(", ", All.Select(key => key.Name))}");

    private static UnitKey[] PumpKeys(string prefix, Func<UnitSettings, PumpSettings> pump, string command, string power) =>
    [
        new(prefix + "idle_power_w", unit => ref pump(unit).IdlePowerW, $"log {power} with {command}, down to a low speed"),
        new(prefix + "max_power_w", unit => ref pump(unit).MaxPowerW, $"log {power} with {command}, up to a high speed"),
        new(prefix + "max_flow_kg_s", unit => ref pump(unit).MaxFlowKgS, $"log flow_kg_s with {command}"),
    ];
}
