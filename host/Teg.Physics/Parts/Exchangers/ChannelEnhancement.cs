namespace Teg.Physics.Parts.Exchangers;

internal enum ChannelEnhancement
{
    None,
    PinFins,
    PinFinsRoundedSlots,
}
