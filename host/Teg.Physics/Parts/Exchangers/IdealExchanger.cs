namespace Teg.Physics.Parts.Exchangers;

[Description("No resistance: the source touches the modules.")]
internal sealed record IdealExchanger : Exchanger
{
    internal override bool NeedsStream => false;

    internal override Transfer HeatTransfer(in Duty duty) => new(double.PositiveInfinity);
}
