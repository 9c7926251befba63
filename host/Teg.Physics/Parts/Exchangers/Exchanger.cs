using System.Text.Json.Serialization;

namespace Teg.Physics.Parts.Exchangers;

/// <summary>What carries heat between a source and the modules of one layer, over all its rows.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(IdealExchanger), "ideal")]
[JsonDerivedType(typeof(KnownExchanger), "known")]
[JsonDerivedType(typeof(PlateFins), "plate_fins")]
[JsonDerivedType(typeof(SingleJets), "single_jets")]
[JsonDerivedType(typeof(JetArray), "jet_array")]
[JsonDerivedType(typeof(Pipes), "pipes")]
[JsonDerivedType(typeof(GasDuct), "duct")]
[JsonDerivedType(typeof(InsertChannels), "insert_channels")]
[JsonDerivedType(typeof(Microchannels), "microchannels")]
[JsonDerivedType(typeof(WickSink), "wick")]
internal abstract record Exchanger : Part
{
    internal virtual bool NeedsStream => true;

    internal virtual double WallJPerK => 0;

    internal abstract Transfer HeatTransfer(in Duty duty);

    internal virtual double PressureDropPa(in Duty duty) => 0;

    /// <summary>Adds the exchanger's own figures, and warns where a correlation is out of its range.</summary>
    internal virtual void Describe(in Duty duty, Findings findings)
    {
    }
}
