namespace Teg.Model.Settings;

/// <summary>Parameters of the reduced model; <see cref="Visit"/> says what each means.</summary>
public sealed class ModelSettings : ISettingsSection
{
    public double SeebeckVPerK;
    public double ResistanceOhm;
    public double TegKPerW;
    public double HotKPerW;
    public double ColdKPerW;
    public double ColdFilmKPerW;
    public double FilmExponent = 0.5;
    public double RefFlowKgS = 1;
    public double CoolantJPerKgK = 4186;
    public double HotRefFlowKgS;
    public double HotFilmShare = 1;
    public double HotFilmExponent = 0.6;
    public double HotFluidJPerKgK = 1030;
    public double HotMassJPerK;
    public double ColdMassJPerK;
    public double CoolantMassJPerK;
    public double SeebeckPerK;
    public double ResistancePerK;
    public double RefInletC = 25;

    public double SeebeckAt(double meanInletC) => SeebeckVPerK * Factor(SeebeckPerK, meanInletC);

    public double ResistanceAt(double meanInletC) => ResistanceOhm * Factor(ResistancePerK, meanInletC);

    public void Visit(ISettingsVisitor visitor)
    {
        SeebeckVPerK = visitor.Number("seebeck_v_per_k", SeebeckVPerK, 1e-6, 1e3, "Seebeck coefficient of the whole array.", required: true);
        ResistanceOhm = visitor.Number("resistance_ohm", ResistanceOhm, 1e-6, 1e6, "Internal resistance of the whole array.", required: true);
        TegKPerW = visitor.Number("teg_k_per_w", TegKPerW, 1e-6, 1e6, "Thermal resistance between the junctions, at open circuit.", required: true);
        HotKPerW = visitor.Number("hot_k_per_w", HotKPerW, 0, 1e6, "From the hot inlet to the hot junction.", required: true);
        ColdKPerW = visitor.Number("cold_k_per_w", ColdKPerW, 0, 1e6, "The part of the cold side's resistance that flow does not change.");
        ColdFilmKPerW = visitor.Number("cold_film_k_per_w", ColdFilmKPerW, 0, 1e6, "The cold side's film resistance at ref_flow_kg_s.");
        FilmExponent = visitor.Number("film_exponent", FilmExponent, 0, 2, "The film resistance goes as flow to minus this power.");
        RefFlowKgS = visitor.Number("ref_flow_kg_s", RefFlowKgS, 1e-7, 1e9, "Reference coolant flow; the fixed flow of a unit without a pump.");
        CoolantJPerKgK = visitor.Number("coolant_j_per_kg_k", CoolantJPerKgK, 1, 1e12, "Specific heat of the coolant.");
        HotRefFlowKgS = visitor.Number("hot_ref_flow_kg_s", HotRefFlowKgS, 0, 1e9, "Hot-side flow at which hot_k_per_w holds; 0 if unknown.");
        HotFilmShare = visitor.Number("hot_film_share", HotFilmShare, 0, 1, "The share of hot_k_per_w that changes with hot-side flow.");
        HotFilmExponent = visitor.Number("hot_film_exponent", HotFilmExponent, 0, 2, "That share goes as hot-side flow to minus this power.");
        HotFluidJPerKgK = visitor.Number("hot_fluid_j_per_kg_k", HotFluidJPerKgK, 1, 1e12, "Specific heat of the hot gas or liquid.");
        HotMassJPerK = visitor.Number("hot_mass_j_per_k", HotMassJPerK, 0, 1e12, "Heat capacity at the hot junction; 0 if unknown.");
        ColdMassJPerK = visitor.Number("cold_mass_j_per_k", ColdMassJPerK, 0, 1e12, "Heat capacity at the cold junction; 0 if unknown.");
        CoolantMassJPerK = visitor.Number("coolant_mass_j_per_k", CoolantMassJPerK, 0, 1e12, "Heat capacity of the coolant in the exchanger; 0 if unknown.");
        SeebeckPerK = visitor.Number("seebeck_per_k", SeebeckPerK, -0.01, 0.01, "Relative change in seebeck_v_per_k for each kelvin above ref_inlet_c.");
        ResistancePerK = visitor.Number("resistance_per_k", ResistancePerK, -0.02, 0.02, "The same for resistance_ohm.");
        RefInletC = visitor.Number("ref_inlet_c", RefInletC, -200, 2000, "The mean of the two inlets at which seebeck_v_per_k and resistance_ohm hold.");
    }

    public string? FindConflict() => null;

    // A straight line is not to be followed far.
    private double Factor(double perK, double meanInletC)
    {
        var factor = 1 + perK * (meanInletC - RefInletC);
        return factor < 0.5 ? 0.5 : factor > 2 ? 2 : factor;
    }
}
