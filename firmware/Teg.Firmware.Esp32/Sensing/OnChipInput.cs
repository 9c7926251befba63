using System.Device.Adc;
using Teg.Model.Boards;

namespace Teg.Firmware.Esp32.Sensing;

/// <summary>An ADC1 pin. The median of three conversions drops the spikes that the radio causes.</summary>
internal sealed class OnChipInput(AdcChannel channel, double offsetV, double vPerCount) : Input(offsetV, vPerCount, 1, Esp32Facts.AdcFullScale - 1)
{
    public override int Read()
    {
        var first = channel.ReadValue();
        var second = channel.ReadValue();
        var third = channel.ReadValue();
        return first < second
            ? third < first ? first : third > second ? second : third
            : third < second ? second : third > first ? first : third;
    }
}
