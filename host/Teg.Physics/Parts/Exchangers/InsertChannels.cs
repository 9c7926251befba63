namespace Teg.Physics.Parts.Exchangers;

[Description("Liquid channels of measured conductance, bare or with tabbed turbulator strips.")]
internal sealed record InsertChannels : Tubes
{
    [Description("Conductance of the bare channels at ref_flow_l_per_min."), Range(1e-3, 1e7)]
    public required double BareWPerK { get; init; }

    [Description("Flow at which bare_w_per_k and insert_gain were measured."), Range(1e-3, 1e6)]
    public double RefFlowLPerMin { get; init; } = 1;

    [Description("Conductance goes as flow to this power."), Range(0, 1)]
    public double FlowExponent { get; init; } = 1.0 / 3;

    [Description("Tabs on the strip; 0 for bare channels."), Range(0, 1000)]
    public double TabsPerM { get; init; }

    [Description("Conductance with the measured insert over the bare one."), Range(1, 100)]
    public double InsertGain { get; init; } = 6.744;

    [Description("Tabs on that measured insert. Fewer gain less, as their square root; more gain nothing."), Range(0.1, 1000)]
    public double RefTabsPerM { get; init; } = 31.2;

    [Description("Pressure lost at each tab, in dynamic pressures."), Range(0, 100)]
    public double TabLoss { get; init; } = 1;

    protected override double ExtraLoss => TabLoss * TabsPerM * LengthMm * Mm;

    internal override Transfer HeatTransfer(in Duty duty) =>
        new(BareWPerK * Pow(FlowOverRef(duty), FlowExponent) * (1 + (InsertGain - 1) * Sqrt(Min(1, TabsPerM / RefTabsPerM))));

    internal override void Describe(in Duty duty, Findings findings)
    {
        findings.Add("reynolds", Reynolds(duty));
        findings.CheckRange("insert flow law", "flow over ref_flow_l_per_min", FlowOverRef(duty), 0.5, 4.1);
        if (TabsPerM > 0 && TabsPerM != RefTabsPerM)
        {
            findings.Warn("insert gain", $"it is measured for 0 and {RefTabsPerM:G4} tabs per metre only; at {TabsPerM:G4} it is an assumption");
        }
    }

    private double FlowOverRef(in Duty duty) => duty.FlowKgS / duty.Fluid.At(duty.InletK).DensityKgPerM3 / (RefFlowLPerMin * LPerMin);
}
